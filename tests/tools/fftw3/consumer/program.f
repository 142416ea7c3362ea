C     A program for FFTW in fixed form, in two precisions.
      PROGRAM FIXED
      IMPLICIT NONE
      INCLUDE 'fftw3.f'
      INTEGER*8 PLAN
      DOUBLE PRECISION X(4)
      DOUBLE COMPLEX BINS(3)
      REAL PAIR(2)
      DATA X /1, 2, 3, 4/, PAIR /1, 2/

      CALL DFFTW_PLAN_DFT_R2C_1D(PLAN, 4, X, BINS, FFTW_ESTIMATE)
      CALL DFFTW_EXECUTE_DFT_R2C(PLAN, X, BINS)
      CALL DFFTW_DESTROY_PLAN(PLAN)
      CALL SFFTW_PLAN_R2R_1D(PLAN, 2, PAIR, PAIR, FFTW_DHT,
     &                       FFTW_ESTIMATE)
      CALL SFFTW_EXECUTE_R2R(PLAN, PAIR, PAIR)
      CALL SFFTW_DESTROY_PLAN(PLAN)
      IF (BINS(2) .EQ. (-2, 2) .AND. PAIR(2) .EQ. -1) THEN
         PRINT '(A)', 'right'
      END IF
      END
