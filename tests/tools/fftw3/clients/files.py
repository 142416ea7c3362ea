"""The inputs of `./dev clients`, and the comparison of its results: files.py make | files.py compare A B LIMIT"""
import sys
import wave
from xml.etree import ElementTree

import numpy as np


def write_wav(path, samples):
    with wave.open(path, "wb") as file:
        file.setparams((samples.shape[1], 2, 48000, 0, "NONE", ""))
        file.writeframes((samples * 32767).astype("<i2").tobytes())


def make():
    random = np.random.default_rng(1)
    time = np.arange(60 * 48000)[:, None] / 48000
    write_wav("sound.wav", 0.3 * np.sin(2 * np.pi * (200 + 5 * time) * time) + random.uniform(-0.1, 0.1, (len(time), 2)))
    decay = np.exp(-2 * time[: 3 * 48000])
    write_wav("room.wav", decay * random.uniform(-1, 1, (len(decay), 2)))
    with open("room.conf", "w") as file:
        print(f"/convolver/new 2 2 1024 {len(decay)} 0.5", file=file)
        for channel in 1, 2:
            print(f"/impulse/read {channel} {channel} 0.005 0 0 0 {channel} room.wav", file=file)
    with open("image.pgm", "wb") as file:
        file.write(b"P5 1600 1200 255\n" + random.integers(0, 256, 1600 * 1200, np.uint8).tobytes())


def read(path):
    """The arrays in a result, as a list."""
    if path.endswith(".npz"):
        return list(np.load(path).values())
    if path.endswith(".txt"):
        return [np.loadtxt(path)[:, 1:]]  # after the time
    if path.endswith(".dat"):
        return [np.loadtxt(path)]
    if path.endswith(".xml"):  # pw.x: the total energy, and the energies of the bands at all k-points
        output = ElementTree.parse(path).find("output")
        return [np.array([e.text.split() for e in output.iter(tag)], float) for tag in ("etot", "eigenvalues")]
    with open(path, "rb") as file:
        data = file.read()
    if path.endswith(".v"):  # VIPS: a header of 64 bytes, and here doubles, real or complex
        width, height, bands, _, kind = np.frombuffer(data, np.int32, 5, 4)
        return [np.frombuffer(data, {8: np.float64, 9: np.complex128}[kind], width * height * bands, 64)]
    start = data.index(b"data") + 8  # a WAV file of floats
    return [np.frombuffer(data, "<f4", int.from_bytes(data[start - 4 : start], "little") // 4, start).astype(float)]


def compare(first, second, limit):
    """Prints the largest relative difference. For .npz and .v the limit is that of float, and shrinks in finer types."""
    worst = 0
    for a, b in zip(read(first), read(second), strict=True):
        difference = np.linalg.norm((a - b).ravel()) / np.linalg.norm(a.ravel())
        finer = np.finfo(a.dtype).eps / np.finfo(np.float32).eps if first.endswith((".npz", ".v")) else 1
        if a.shape != b.shape or not difference <= float(limit) * finer:
            sys.exit(f"arrays of {a.dtype} and shape {a.shape} differ by {difference:.1e}")
        worst = max(worst, difference)
    print(f"{worst:.0e}")


{"make": make, "compare": compare}[sys.argv[1]](*sys.argv[2:])
