; For MPB: the lowest bands of a photonic crystal, dielectric spheres in a diamond lattice, at six k-points from X to W.
(set! geometry-lattice (make lattice (basis-size (sqrt 0.5) (sqrt 0.5) (sqrt 0.5))
                                     (basis1 0 1 1) (basis2 1 0 1) (basis3 1 1 0)))
(define (sphere-at x)
  (make sphere (center x x x) (radius 0.25) (material (make dielectric (epsilon 12)))))
(set! geometry (list (sphere-at 0.125) (sphere-at -0.125)))
(set! k-points (interpolate 4 (list (vector3 0 0.5 0.5) (vector3 0.25 0.75 0.5))))
(set! resolution 32)
(set! num-bands 2)
(set! tolerance 1e-9)
(set! deterministic? true)
(run)

; MPB's log rounds the frequencies, so the first rank writes them in full, a line for each k-point.
(if (zero? (mpi-proc-index))
    (with-output-to-file "frequencies.dat"
      (lambda ()
        (for-each (lambda (bands) (display (string-join (map number->string bands))) (newline))
                  all-freqs))))
