"""Runs the harnesses in c_tests/exported on a simulated ATmega328P and Cortex-M0."""

import re
import subprocess

from helpers import ROOT, STRICT, run

HARNESS = ROOT / "c_tests/exported"
AVR = ["avr-gcc", "-mmcu=atmega328p"]
CORTEX = ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb", "-ffreestanding", "-nostdlib"]
LEVELS = ["-O0", "-O1", "-O2", "-O3", "-Os"]


def simulate(*command):
    """The numbers that a harness prints, each after "ok"."""
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, timeout=100, stdin=subprocess.DEVNULL
    )
    printed = re.findall("ok ([0-9a-f]{8})", done.stdout + done.stderr)
    assert printed, done
    return [int(number, 16) for number in printed]


def on_avr(harness, folder, level="-Os"):
    """`folder` has the harness's cases.h."""
    run(*AVR, level, "-std=gnu99", *STRICT, "-I", folder, HARNESS / harness, "-o", folder / "avr.elf")
    return simulate("simavr", "-m", "atmega328p", "-f", "16000000", folder / "avr.elf")


def on_cortex(harness, folder, level="-Os"):
    layout = ["-Wl,--section-start=.vectors=0,-Ttext=0x100,--entry=main", "-lgcc"]
    run(*CORTEX, level, *STRICT, "-I", folder, HARNESS / harness, *layout, "-o", folder / "m0.elf")
    simulate("qemu-system-arm", "-M", "microbit", "-nographic", "-semihosting", "-kernel", folder / "m0.elf")


def measure(compiler, source):
    """Compiles a file for size. Returns the bytes of its code, and those of all its stack frames."""
    run(*compiler, "-Os", "-std=c99", "-fstack-usage", "-c", source.name, cwd=source.parent)
    size = "avr-size" if compiler is AVR else "arm-none-eabi-size"
    code = int(run(size, source.with_suffix(".o")).split()[9])
    frames = [int(line.split("\t")[1]) for line in source.with_suffix(".su").read_text().splitlines()]
    return code, sum(frames)
