// Files in the shapes that oscilloscopes, loggers, watches and filter designers save.
#include "reading.hpp"

namespace makers_test {
namespace {

using namespace cli_test;

cli::TextOptions as_response() {
    cli::TextOptions options;
    options.is_response = true;
    return options;
}

/// A header, and 20 rows from a format that gets a signal, the row's number, a clock with jitter and a counter that
/// wraps.
std::string logged(const std::string& header, const std::string& row) {
    std::string text = header + '\n';
    for (int i = 0; i < 20; ++i)
        text += fmt::format(fmt::runtime(row), i % 3 * 0.5, i, 1000 + 10 * i - i % 2, (245 + i) % 256) + '\n';
    return text;
}

TEST_CASE("the sample files give their signals and their rate", "[cli]") {
    const Folder folder;
    for (const auto& [name, words] : std::initializer_list<std::pair<std::string, std::vector<std::string>>>{
             {"watch_decimal_comma.csv --decimal comma",
              {"rate: 512 Hz\nsignals: 1\nrows: 64", "begins 53.194 86.297 115.959"}},
             {"eeg_logger.txt", {"rate: 250 Hz\nsignals: 1\nrows: 64", "Index\", index", "\"Timestamp\", time"}},
             {"two_x_columns.lvm", {"rate: 1000 Hz", "signals: 2", "3: \"X_Value\", time"}},
             {"no_x_column.lvm", {"rate: 1000 Hz\nsignals: 2\nrows: 64", "\"Force\", signal", "\"Accel\", signal"}},
             {"units_in_cells.csv", {"rate: 100 Hz\nsignals: 2", "begins 0.296 0.479", "begins 1 0.945"}},
             {"scope_side_metadata.csv",
              {"rate: 1000 Hz\nsignals: 1\nrows: 64", "4: time", "5: signal, begins 0.29552"}},
             {"scope_increment.csv", {"rate: 500000000 Hz\nsignals: 1"}},
             {"scope_numbered_channels.csv", {"2: \"1 (Volt)\", signal", "3: \"2 (Volt)\", signal"}},
             {"taps_gnuradio.csv", {"rate: 48000 Hz"}},
             {"taps.npy", {"rate: unknown"}}}) {
        const std::string out = folder.must("faltung info files/" + name).out;
        INFO(name << '\n' << out);
        for (const std::string& part : words) CHECK(has(out, part));
    }
    CHECK(folder.run("faltung info files/watch_decimal_comma.csv").refused("--decimal comma")); // 53,194 may be 53194.
    CHECK(folder.run("faltung info files/blank_first_rows.csv").refused("line 2, column 2"));
    const Channels logger = columns_of(folder.bytes("files/eeg_logger.txt"));
    const Channels filtered = columns_of(folder.must("faltung filter files/eeg_logger.txt --lowpass 40").out);
    CHECK((filtered.at(0) == logger[0] && filtered[1] != logger[1] && filtered.at(2) == logger[2]));
    CHECK(folder.must("faltung filter files/scope_increment.csv --lowpass 50M").out ==
          folder.must("faltung filter files/scope_increment.csv --lowpass 0.05GHz").out);
    CHECK(has(folder.must("f=files/scope_numbered_channels.csv; faltung correlate $f $f --column 2 --column 3").out,
              "delay: 3 samples"));
}

TEST_CASE("the sample tap files give their taps, or say what they are", "[cli]") {
    const Folder folder;
    const std::string command = "echo 1 | faltung convolve - files/";
    for (const std::string name : {"taps_b_and_a.txt", "taps_gnuradio.csv", "taps_minidsp.txt", "taps.npy",
                                   "taps_float32.pcm --kernel-raw f32le"})
        CHECK(folder.must(command + name).out == "0.25\n0.5\n0.25\n");
    CHECK(folder.run(command + "taps_float32.pcm").refused("--kernel-raw"));
    CHECK(folder.run(command + "taps_binary.fcf").refused("words of bits"));
    CHECK(folder.run(command + "target_curve.txt").refused("looks like a frequency response"));
    CHECK(folder.run(command + "taps_wrapped.txt").refused("--kernel-layout list, columns or rows"));
    const auto read = [&](const std::string& orientation) {
        return columns_of(folder.must(command + "taps_wrapped.txt --kernel-layout " + orientation).out);
    };
    CHECK(read("list") == Channels{{0.01, 0.02, 0.05, 0.1, 0.14, 0.18, 0.18, 0.14, 0.1, 0.05, 0.02, 0.01}});
    CHECK(read("columns").at(3) == std::vector{0.1, 0.14, 0.01});
    CHECK(read("rows").at(2) == std::vector{0.1, 0.05, 0.02, 0.01});
}

TEST_CASE("round numbers are words of bits only where the file says so", "[cli]") {
    const Folder folder;
    folder.write("h.txt", "10000000\n11000000\n");
    CHECK(folder.must("echo 1 | faltung convolve - h.txt").out == "10000000\n11000000\n");
    folder.write("h.txt", "% Format: Binary\n10000000\n11000000\n");
    CHECK(folder.run("echo 1 | faltung convolve - h.txt").refused("words of bits"));
}

TEST_CASE("a rate or an interval that the file states is used", "[text]") {
    for (const std::string statement :
         {"# fs = 250", "Sampling Frequency (kHz):,0.25", "; Sample Rate 250", "% sampled at 250 Hz",
          "Abtastrate: 0,25 kHz", "Sample Interval,CH1:4.0E-03", "4 msec/sample", "Interval=\t0.004 s",
          "NPTS= 2, DT= .0040 SEC", "Speed,250Sa/s", "# {\"gain\": 2, \"sampling rate\": 250}",
          "#define SAMPLE_RATE 250", "// 250 samples per second", "Sampling period,4,ms",
          "Logging interval: 00:00:00.004", "sampleRate_Hz: 250", "Sampling,\"4ms\"",
          "\"Sample rate per channel\",250"})
        check_readings({{statement + "\na\n0.5\n0.25\n", "0.5 0.25 @ 250"}});
    for (const std::string other : {"Heart rate: 72", "Rate: 72 bpm", "Baud rate,9600", "Frequency: 50 Hz",
                                    "Samples: 2", "# dt = 1/360", "Accel FS = 16 g", "Sample time: 10 s",
                                    "# fs=100\n# fs=200", "Trigger interval: 2 s", "Recorded: 10 s", "Sampling: 4"})
        check_readings({{other + "\na\n0.5\n0.25\n", "0.5 0.25"}});
    check_readings({
        {"Fr\u00E9quence d'\u00E9chantillonnage,\"250,000 hertz\"\n\n\"0,5\"\n\"0,25\"\n", "0.5 0.25 @ 250"},
        {"Points,9,9\nSampleRate,250,250\nHOffset,0,0\n,1.5,2\n,3,4\n,0,1\n,2,2\n", "1.5 3 0 2 | 2 4 1 2 @ 250"},
        {"dt = 0.002778\n5\n6\n", "5 6 @ 360"},
        {"Sample rate: 44,100 Hz\n0.5\n6\n", "0.5 6 @ 44100"},
        {"Device,Sample rate\nX1,250\na,b\n1.5,2\n3,4\n", "1.5 3 | 2 4 @ 250"},
        {"a,fs\n1.5,250\n3,250\n2,250\n", "1.5 3 2 @ 250"},
        {"n,a,Start,Increment\n0,1.5,0,0.004\n1,3\n2,2\n", "1.5 3 2 @ 250"},
        {"1.5,2,,Sample rate,250\n3,4,,Model,X\n2,1\n0,1\n4,1\n", "1.5 3 2 0 4 | 2 4 1 1 1 @ 250"},
        {"Interval,4,ms,1.5\nPoints,4,,3\n,,,2\n,,,1\n", "1.5 3 2 1 @ 250"},
        // The times count where they have a unit; without one they may be in any.
        {"fs=1000\ntime (s),a\n0,5\n0.5,6\n", "5 6 @ 2"},
        {"fs=250\ntime,a\n0,5\n4,6\n", "5 6 @ 250"},
    });
    check_readings({{"# fs = 2\n0.5\n0.25\n", "0.5 0.25"}}, as_response());
}

TEST_CASE("numbers may carry units", "[text]") {
    check_readings({
        {"t,v\n0 ms,1.5V\n4 ms,2.5V\n", "1.5 2.5 @ 250"},
        {"time;v\n500 ms;900 mV\n1 s;1,2 V\n", "0.9 1.2 @ 2"},
        {"0.00 s 900 mV\n0.01 s 1.5 V\n0.02 s 2 mV\n", "0.9 1.5 0.002 @ 100"},
        {"0ms 1.5V\n4ms 2V\n8ms 1V\n", "1.5 2 1 @ 250"},
        {"time,5V,12V\n0,5.1,12\n1,4.9,11\n", "5.1 4.9 | 12 11 @ 1"},
        {"20.5 \u00B0C\n21 \u00B0C\n", "20.5 21"},
    });
    check_refusals({{"a,b\n1,1.5 V\n5,2 A\n", "line 3 is in A"},
                    {"a\n1.5\n2 mV\n3\n", "line 3, column 1"},
                    {"a\n1.5\n2 mV\n", "line 3, column 1"}});
}

TEST_CASE("counters and clocks are no signals", "[text]") {
    const std::string signal = reading(logged("a", "{0}"));
    for (const auto& [header, row] : Cases{{"Packet,a", "{3},{0}"},
                                           {"a,Counter", "{0},{3}"},
                                           {"a,b", "{0},{3}"},
                                           {"a,Zeile", "{0},{1}"},
                                           {"Year,Month,Day,a", "2024,1,31,{0}"},
                                           {"TIMESTAMP,RECORD,a\nTS,RN,m/s\n,,Smp", "{1}.5,{3},{0}"},
                                           {"a,Device clock", "{0},{2}"},
                                           {"a,b", "{0},170000000{2}"},
                                           {"X1,Y1,X2,Y2", "{1}.5,{0},{1}.5,{0}"},
                                           {"", "{1}.5,{0},{1}.5,{0}"}}) {
        const std::string text = logged(header, row);
        const std::string result = reading(text);
        INFO(text);
        CHECK(result.substr(0, result.find(" @")) == (row.size() < 18 ? signal : signal + " | " + signal));
    }
    check_refusals({{logged("a\tb\n20\t20", "{0}\t{0}"), "line 2 looks like the count"},
                    {logged("1700000000.0\n64.0", "{0}"), "line 1 looks like the Unix time"}});
    CHECK(has(reading(logged("a,T", "{0},{2}")), "| 1000 1009")); // A temperature may well rise.
}

TEST_CASE("no row is dropped, and no number split at its comma", "[text]") {
    check_readings({{"Name,ECG\nLead,I\n\n53,194\n0,065\n", "53.194 0.065"},
                    {"ADC0\n1023\n1022\n", "1023 1022"},
                    {"time,adc\n0,0512\n2,0530\n", "512 530 @ 0.5"},
                    {"2024-01-01 09:00:00\n2024-01-01 10:00:00,5\n2024-01-01 10:00:01,6\n", "5 6 @ 1"},
                    {"Gain\t2\t2\nx\ta\tb\n\t1.5\t2\n\t3\t4\n\t0\t1\n", "1.5 3 0 | 2 4 1"}});
    check_refusals({{"Unit,mV\n53,194\n86,297\n", "--decimal"},
                    {"Rate,500\nLead,I\n5,9\n6,1\n7,7\n8,2\n8,8\n7,3\n6,9\n5,1\n", "--decimal"},
                    {"a,b\n53,194\n43,065\n", "--decimal"},
                    {"time;a\n10:00:00\n10:00:01;5\n10:00:02;6\n", "line 2, column 2"}});
}

TEST_CASE("taps are found among their names, and a denominator of 1", "[text]") {
    for (const std::string text :
         {"b = [0.5, 0.25]\na = [1.0]\n", "a = 1; b = [0.5; 0.25];", "{\"taps\": [0.5, 0.25], \"n\": 2}",
          "#ifndef H\nconst int n = 2;\nfloat h[2] =\n{ /* first */ 0.5,\n 0.25 };\n#endif", "[[0.5], [0.25]]",
          "h = [0.5 ...\n 0.25]';", "h[0] = 0.5;\nh[1] = 0.25;", "b1=0.25, b0=0.5, a1=0", "ntaps,2\ntaps,0.5,0.25",
          "b: 0.5 0.25\na: 1", "Numerator:\n0.5\n0.25\nDenominator:\n1\n", "a = [0.5 0.25]"})
        check_readings({{text, "0.5 0.25"}}, as_response());
    check_readings({{"H( 1) = 0.25 = H( 3)\nH( 2) = 0.5 = H( 2)\n", "0.25 0.5 0.25"},
                    {"h = [0.5 0.25];\nfs = 8000;\n", "0.5 0.25 @ 8000"},
                    {"# name: h\n# type: matrix\n 0.5 0.25\n# name: fs\n8000\n", "0.5 0.25 @ 8000"},
                    {"1 0\n0 1\n", "1 0 | 0 1"}},
                   as_response());
    cli::TextOptions options = as_response();
    const std::string two = "low = [0.5 0.5]\nhigh = [0.5 -0.5]\n";
    check_refusals({{two, "--kernel-column"}}, options);
    options.columns = {"high"};
    check_readings({{two, "0.5 -0.5"}}, options);
    check_readings({{"name,v,w\nb,1,2\na,3,4\n", "1 3 | 2 4"}});
}

TEST_CASE("a response that is something else is told what it looks like", "[text]") {
    for (const std::string text :
         {"b = [0.5 0.25]; a = [1 -0.5];", "b = [0.5 0.25]; a = 2", "biquad1,\nb0=1,\nb1=0.5,\na1=0.3,\na2=0.1",
          "restype,iir\nb,0.5,0.25\na,1,0.5", "% num\n0.5\n0.25\n% den\n1\n0.5\n", "SOS Matrix:\n1 2 1 1 0.5 0.2\n",
          "1 2 1 1 -0.5 0.2\n1 2 1 1 -0.9 0.5\n", "1 2 1 1 -0.5 0.2", "b,a\n0.5,1\n0.25,0.5\n",
          "[[0.5, 0.25, 0], [1, 0.5, 0.1]]", "0.2066,1\n0.4131,-0.3695\n0.2066,0.1958\n",
          "Preamp: -3 dB\nFilter 1: ON PK Fc 100 Hz Gain -3 dB Q 1.4\n"})
        check_refusals({{text, "IIR filter"}}, as_response());
    check_refusals({{"20,-3,0\n200,0,10\n20000,-6,45\n", "frequency response"},
                    {"0 0\n8000 -1\n16000 -3\n24000 -9\n", "frequency response"},
                    {"f,gain\n0.1,1\n0.2,0.9\n0.4,0\n", "frequency response"},
                    {"GraphicEQ: 20 -1.5; 40 2", "frequency response"},
                    {"fc00\n2000\n4000\n", "hexadecimal"},
                    {"% Format: Hex\n1000\n2000\n", "hexadecimal"},
                    {"1.0e-03 *\n0.1 0.2 0.3\n", "factor"},
                    {"20 6\n80 3\n200 0\n", "frequency response"},
                    {"0110\n1001\n", "bits"},
                    {"short h[] = {0x2000, 0xfc00};", "bits"},
                    {R"({"b": ["n/a", 0.5], "a": [1]})", "nothing but numbers"},
                    {"3\n0.25\n0.5\n0.25\n", "count"},
                    {"h = [1 2 1] / 4;", "formula"},
                    {"h = 0.25 * [1 2 1];", "formula"},
                    {"h[0] = 1\nh[2] = 1\n", "no element 1"},
                    {"0.1, 0.2, 0.3,\n0.4, 0.5, 0.3,\n0.1\n", "--kernel-layout list"},
                    {"0.9 0.5 0.1 0.3 0.2\n0.4 0.1 0.2 0.1 0\n", "--kernel-layout"}},
                   as_response());
}

TEST_CASE("two's complement that is printed without a sign is not taken for taps", "[cli]") {
    const Folder folder;
    CHECK(folder.run("faltung response files/taps_unsigned16.txt").refused("words of bits"));
    CHECK(has(folder.must("faltung info files/taps_unsigned16.txt").err, "it is -30"));
    CHECK(
        has(folder.must("echo 1 | faltung convolve - files/taps_unsigned16.txt --kernel-layout columns").out, "65506"));
    for (const int width : {12, 16, 18, 24, 32}) {
        std::string list;
        for (const long long tap : {8, -3, -36, 0, 225, 932, 225, 0, -36, -3, 8})
            list += fmt::format("{}, ", (tap * (1LL << (width - 12))) & ((1LL << width) - 1));
        check_refusals({{list, fmt::format("{}-bit", width)}, {"unsigned h[] = {" + list + "};", "words of bits"}},
                       as_response());
    }
    // Windows, decays and echoes that reach full scale are what they seem.
    for (const std::string taps : {"100 20000 50000 65535 50000 20000 100", "65000 30000 12000 4000",
                                   "1000 0 0 300 0 0 1000", "1 8 28 56 70 56 28 8 1", "255 255 255"})
        check_readings({{taps, taps}}, as_response());
}

} // namespace
} // namespace makers_test
