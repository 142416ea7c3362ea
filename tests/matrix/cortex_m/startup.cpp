// Starts a program on QEMU's Cortex-M boards. The linker must put the section .vectors at address 0. newlib's own
// _start does the rest, and with --specs=rdimon.specs the program prints and exits through semihosting.
#include <cstdint>

extern "C" {

[[noreturn]] void _start();          // NOLINT(*-identifier-naming): newlib's
[[noreturn]] void _exit(int status); // NOLINT(*-identifier-naming)

/// A program that starts the SysTick timer defines this.
[[gnu::weak]] void on_tick() {}

[[noreturn]] static void on_reset() {
#if defined(__ARM_FP)
    *reinterpret_cast<volatile std::uint32_t*>(0xE000ED88) = 0xF << 20; // CPACR: switch the floating-point unit on
    __asm__ volatile("dsb\n\tisb" : : : "memory");
#endif
    _start();
}

[[noreturn]] static void on_fault() { _exit(99); }

struct Vectors {
    std::uintptr_t stack;
    void (*handlers[15])();
};

[[gnu::section(".vectors"), gnu::used]] extern const Vectors vectors{
    0x20004000, {on_reset, on_fault, on_fault, on_fault, on_fault, on_fault, {}, {}, {}, {}, {}, {}, {}, {}, on_tick}};
}
