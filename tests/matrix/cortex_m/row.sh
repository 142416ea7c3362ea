# The commands of the Cortex-M rows. QEMU's board has a Cortex-M7, which also runs code for the smaller ones.

# on_cortex_m KIB FLAG...: one plan may add KIB of flash.
on_cortex_m() {
    local here=$root/tests/matrix/cortex_m most_flash=$1
    local gcc=(arm-none-eabi-g++ -std=c++20 -mthumb "${@:2}" -fno-exceptions -fno-rtti --specs=nano.specs
        -ffunction-sections -fdata-sections -Wl,--gc-sections "${warnings[@]}" -Wno-psabi -I"$root/include")
    local board=(startup.o --specs=rdimon.specs -Wl,--section-start=.vectors=0,--undefined=vectors)
    run() { timeout 600 qemu-system-arm -M mps2-an500 -nic none -semihosting -display none -kernel "$@"; }
    "${gcc[@]}" -c "$here/startup.cpp"

    "${gcc[@]}" "$here/main.cpp" "${board[@]}" -Wl,--wrap=_malloc_r -o checks.elf
    run checks.elf
    stops_with bad-size "faltung::RealtimeConvolver::process: the output has 2 elements, but must have 3"
    stops_with bad-number "faltung::resample: the rate is -44100.5, but must be finite and above 0"

    "${gcc[@]}" --specs=nosys.specs "$here/one_plan.cpp" -o with.elf
    "${gcc[@]}" --specs=nosys.specs "$here/one_plan.cpp" -DWITHOUT_PLAN -o without.elf
    # Initialised data takes both flash and memory.
    arm-none-eabi-size without.elf with.elf | awk -v most="$most_flash" '
        NR > 1 { flash = $1 + $2 - flash; data = $2 + $3 - data }
        END {
            printf "one RealFftPlan<float> adds %d bytes of flash and %d of static data\n", flash, data
            exit !(flash > 0 && flash <= most * 1024 && data <= 2 * 1024)
        }'
}

# The manual's commands, as they stand.
pedal_on_cortex_m() {
    ln -s "$root"/{include,examples,tests} .
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$root/docs/embedded.md" >commands.sh
    timeout 600 bash -e commands.sh >output.txt
    grep -x "0 wrong samples" output.txt
}

# stops_with ARGUMENT MESSAGE
stops_with() {
    local status=0
    run checks.elf -append "$1" >message.txt 2>&1 || status=$?
    ((status != 0))
    grep -xF "$2" message.txt
}
