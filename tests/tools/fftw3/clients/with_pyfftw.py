"""Saves pyFFTW's transforms in result.npz. `variety` runs many kinds once; `steady` times a few, without their planning."""
import sys
import time

import numpy as np
import pyfftw

random = np.random.default_rng(1)
results = []


def noise(shape, dtype):
    values = random.standard_normal(shape) + 1j * random.standard_normal(shape)
    return (values if np.dtype(dtype).kind == "c" else values.real).astype(dtype)


def variety():
    fft, waves = pyfftw.interfaces.numpy_fft, ["REDFT", "RODFT"]
    pyfftw.config.PLANNER_EFFORT, pyfftw.config.NUM_THREADS = "FFTW_ESTIMATE", 2
    for real, complex_ in zip("fdg", "FDG"):
        for shape in (1000,), (1009,), (48, 75), (12, 17, 32), (600, 512):
            x, z = noise(shape, real), noise(shape, complex_)
            results.extend([fft.fft(z), fft.ifft(z, axis=0), fft.fftn(z), fft.ifftn(z.T), fft.fft(z[::-2], axis=0)])
            results.extend([fft.rfft(x, axis=0), fft.rfftn(x), fft.irfft(z), fft.irfftn(z), fft.hfft(z, 2 * shape[-1] - 1)])
            for kind in (f"FFTW_{wave}{shift}" for wave in waves for shift in ("00", "01", "10", "11")):
                axes = range(len(shape))
                results.append(pyfftw.FFTW(x, np.empty_like(x), axes, [kind] * len(axes), ["FFTW_ESTIMATE"])())
    wisdom = pyfftw.export_wisdom()
    pyfftw.forget_wisdom()
    assert all(len(now) < len(before) for now, before in zip(pyfftw.export_wisdom(), wisdom))
    assert all(pyfftw.import_wisdom(wisdom))


def steady():
    seconds = 0
    for dtype in "fdFD":
        for shape in (64, 1024), (16, 4096), (1, 48000):
            x = noise(shape, dtype)
            plan = (pyfftw.builders.rfft if dtype in "fd" else pyfftw.builders.fft)(x, planner_effort="FFTW_MEASURE", threads=1)
            results.append(plan(x).copy())
            start = time.perf_counter()
            for _ in range(200):
                plan.execute()
            seconds += time.perf_counter() - start
    with open("seconds", "w") as file:
        print(seconds, file=file)


{"variety": variety, "steady": steady}[sys.argv[1]]()
np.savez("result.npz", *results)
