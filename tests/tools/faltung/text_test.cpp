// The text readers on the forms that files have, and on the faults that must not pass.
#include "reading.hpp"

namespace text_test {
namespace {

using namespace cli_test;
using namespace std::string_literals;

TEST_CASE("taps are read however they are written", "[text]") {
    for (const std::string& text :
         std::initializer_list<std::string>{"\uFEFF0.5\r\n# note\r\n2.5e-1",
                                            "0.5\r.25\r",
                                            "0.5, 0.25,",
                                            "0.5 0.25",
                                            "0.5;0.25",
                                            "0,5;0,25",
                                            "0,5 0,25",
                                            "0,50;\n0,25;\n\x1A",
                                            "\"0,5\"\n\"0,25\"",
                                            "+0.5 # first\n2.5D-01 // second\n",
                                            "% MATLAB\n   5.0000000e-01\t   2.5000000e-01\t\n",
                                            "h = [0.5, 0.25];",
                                            "[0.5 0.25]",
                                            "array([0.5 ,\n 0.25])",
                                            "const float h[2] = {\n  0.5f,\n  0.25f,\n};\n",
                                            "2 taps\n0.5\n\n0.25\n",
                                            "My filter, v2\n0.5 0.25\n",
                                            "; by hand\n0.5\n0.25",
                                            "```\n0.5\n0.25\n```",
                                            "0\0.\0005\0\n\0.\0002\0005\0"s,
                                            "\xFE\xFF\0.\0005\0\n\0.\0002\0005"s,
                                            "Gain: 48000\n0.5\n0.25",
                                            "n,h\n0,0.5\n1,0.25",
                                            "radix=10;\ncoefdata=\n0.5,\n0.25;"})
        check_readings({{text, "0.5 0.25"}});
}

TEST_CASE("tables are read among titles, metadata, units and totals", "[text]") {
    check_readings({
        {"Run 7\n\nGain:,2\na,b\nV,mV\n1,2\n\n3,4\n,,\n", "1 3 | 2 4"},
        {"a;b\n1,5;2\n3;\u22124,5\n", "1.5 3 | 2 -4.5"},
        {"sep=;\na;b\n1.234,5;2\n1.000;1\u00A0000,5\n", "1234.5 1000 | 2 1000.5"},
        {"a,b\n\"1,234.5\",2\n\"1,000\",3\n", "1234.5 1000 | 2 3"},
        {"a,b\n1,5\n7,25\n", "1 7 | 5 25"},
        {"0,05\n1,5\n", "0.05 1.5"},
        {"a,label\n1.5,x y\n2.5,\"p, q\"\n3.5,Total\n4.5,r\n", "1.5 2.5 3.5 4.5"},
        {"name,a\nx,1.5\ny,2.5\nTotal,4\n", "1.5 2.5"},
        {"a,b\n1.5,2\n3,4\nEnd of data\n", "1.5 3 | 2 4"},
        {",0,1\n0,1.5,2\n1,3,4\n2,0,0\n", "1.5 3 0 | 2 4 0"},
        {"\"a\n(V)\",b\n1.5,2\n3,4\n", "1.5 3 | 2 4"},
        {"| a | b |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n", "1 3 | 2 4"},
        {"Spannung \xB5V\n1.5\n2\n", "1.5 2"},
        {"a,b\n-,-\n\"'1.5'\",2\n3,4\n", "1.5 3 | 2 4"},
        {"PM2.5\n1.5\n2\n", "1.5 2"},
        {"X,CH1,Start,Increment,\nSequence,Volt,-3e-3,1e-6\n0,0.5,\n1,0.7,\n2,0.1,\n", "0.5 0.7 0.1 @ 1e+06"},
    });
}

TEST_CASE("a time column gives the rate and is no signal", "[text]") {
    check_readings({
        {"time,a\n0,5\n0.5,6\n1,4\n", "5 6 4 @ 2"},
        {"a,Time (ms)\n5,0\n6,2\n4,4\n", "5 6 4 @ 500"},
        {"t_us\ta\n0\t5\n2\t6\n4\t4\n", "5 6 4 @ 500000"},
        {"Time (s)  Level (V)\n0  5\n0.1  6\n0.2  4\n", "5 6 4 @ 10"},
        {"# time a\n0 5\n0.1 6\n", "5 6 @ 10"},
        {"0.0,5\n0.1,6\n0.2,4\n", "5 6 4 @ 10"},
        {"index,time,a\n1,0,5\n2,0.25,6\n3,0.5,4\n", "5 6 4 @ 4"},
        {"timestamp,a\n1700000000000,5\n1700000000010,6\n", "5 6 @ 100"},
        {"2024-03-31T01:59:59+01:00,5\n2024-03-31T03:00:00+02:00,6\n", "5 6 @ 1"},
        {"2024-02-29 23:59:59,5\n2024-03-01 00:00:01,6\n", "5 6 @ 0.5"},
        {"31.01.2024 23:59:59,5 5\n01.02.2024 00:00:00,0 6\n", "5 6 @ 2"},
        {"11:59:59 PM;5\n12:00:00 AM;6\n", "5 6 @ 1"},
        {"date,a\n1/31/2024,5\n2/1/2024,6\n", "5 6 @ 1.15741e-05"},
        {"date,a\n31 Jan 2024,5\n1 Feb 2024,6\n", "5 6 @ 1.15741e-05"},
        {"date,a\n45322,5\n45323,6\n", "5 6 @ 1.15741e-05"},
        // No rate: the day or the month may come first; minutes or hours; a lost row; a temperature.
        {"date,a\n01/01/2024,5\n01/02/2024,6\n", "5 6"},
        {"12:30,5.5\n12:31,6\n", "5.5 6"},
        {"time,a\n0,5\n1,6\n3,4\n4,1\n", "5 6 4 1"},
        {"T,a\n20.5,5\n20.1,6\n", "20.5 20.1 | 5 6"},
    });
}

TEST_CASE("a bad cell is named by its line and column, in the first row too", "[text]") {
    for (const std::string bad :
         {"n/a", "NaN", "inf", "1e999", "#DIV/0!", "1.2.3", "O.5", "0.5x", "(2.5)", "about 15", "\"\""})
        check_refusals({{"a,b\n1.5," + bad + "\n3,4\n5,6\n", "line 2, column 2"},
                        {bad + ",1.5\n3.5,4\n5,6.5\n", "line 1, column 1"},
                        {"a\n" + bad + "\n3\n5\n", "line 2, column 1"},
                        {"3\n\n" + bad + "\n5\n", "line 3, column 1"},
                        {"3\n5\n" + bad + "\n", "line 3, column 1"},
                        {"3," + bad + ",5", "line 1, column 2"}});
    check_refusals({
        {"1\nabc\n3\n", "line 2, column 1"},
        {"a,b\noops,2\n3,4\n5,6\n", "line 2, column 1"},
        {"a,b\n1.5,2\na,b\n3,4\n5,6\n", "line 3, column 1"},
        {"a,b\n1.5,2\n3\n5,6\n", "line 3, column 2"},
        {"a,b\n1.5,2\n3,4,9\n5,6\n", "line 3, column 3"},
        {"1.5 2\n3\n5 6\n", "line 2, column 2"},
        {"a;b\n1,5;2\n3.5;4,5\n", "line 3, column 1"},
        {"a;b\n0,5;2\n1.250;4,5\n", "--decimal comma"},
        {"time,a\n0:01.0,1\n0:0x.0,2\n0:03.0,3\n", "line 3, column 1"},
        {"t,v\n0,1.5 x\n1,2.5 x\n", "line 2, column 2"},
        {"a\n1.5\n3\nb,c\n1.5,2\n3,4.5\n5,6.5\n", "line 2 begins one table"},
        {"''\n1.5 0\n", "line 1"},
        {"[1, 2,, 3]", "line 1, column 3"},
        {"a,b\n1,5,2,5\n3,5,4,5\n", "names 2 columns"},
        {"Freq(Hz) SPL(dB)\n20 71.5\n25 73\n", "frequency response"},
        {"a,b\n", "no numbers"},
        {" \n", "empty"},
    });
}

TEST_CASE("an ambiguous file names the flag that settles it, and the flag does", "[text]") {
    check_refusals({{"0,5\n0,25\n", "--decimal"},
                    {"U, V\n1,5\n2,25\n", "--decimal"},
                    {"0,5, 0,25", "--decimal"},
                    {"1,234;2\n5,678;1\n", "--decimal"},
                    {"1.234;2\n5.678;1\n", "--decimal"},
                    {"1,234.5\n2,100.5\n", "--separator"},
                    {"1 013,25\n1 014,5\n", "--separator none"},
                    {"3\n1.5,2\n3,4\n0,1\n", "--skip 1"}});
    cli::TextOptions options;
    options.decimal = ',';
    check_readings({{"0,5\n0,25\n", "0.5 0.25"},
                    {"0,5, 0,25", "0.5 0.25"},
                    {"1.234;2\n5.678;1\n", "1234 5678 | 2 1"},
                    {"0.5\n0.25\n", "0.5 0.25"}},
                   options);
    options.decimal = '.';
    check_readings({{"0,5\n0,25\n", "0 0 | 5 25"}, {"1,234;2\n5,678;1\n", "1234 5678 | 2 1"}}, options);
    options.separator = cli::Separator::space;
    check_readings({{"1,234.5\n2,100.5\n", "1234.5 2100.5"}}, options);
    options = {};
    options.skip = 1;
    check_readings({{"3\n1.5,2\n3,4\n0,1\n", "1.5 3 0 | 2 4 1"}}, options);
}

TEST_CASE("a guess that cannot be checked is pointed out", "[text]") {
    for (const auto& [text, words] : Cases{{"0,1\n0.5,0.25\n0.1,0.2\n", "line 1 is taken as data"},
                                           {"name,a\nx,oops\ny,1.5\nz,2\n", "line 2 (\"x,oops\")"},
                                           {"0,1.5\n1,2\n2,0\n", "--time-column none"},
                                           {"\xB5V\n1\n", "--encoding"},
                                           {"1\n2\n# right\n4\n3\n", "line 3 (\"# right\") is passed over"},
                                           {"a,b\n1.5,2\n,\n3,4\n", "line 3 (\",\") is passed over"},
                                           {"radix=16; coefdata=3ffff;", "Coefficient_Width"}}) {
        cli::take_remarks();
        reading(text);
        INFO(text);
        CHECK(cli_test::has(cli::take_remarks().at(0), words));
    }
}

TEST_CASE("columns are chosen by name or number, and faults in the others do not matter", "[text]") {
    cli::TextOptions options;
    options.columns = {"volts", "1"};
    check_readings({{"a,b,Volts (V)\n5,n/a,1\n4,2,3\n", "1 3 | 5 4"}}, options);
    check_refusals({{"a,b\n1,2\n", "no column \"volts\""}, {"Volts,Volts\n1,2\n", "give the number"}}, options);
    options.columns = {"\u0422\u043E\u043A"};
    options.encoding = "CP1251";
    check_readings({{"a,\xD2\xEE\xEA\n5,1\n4,3\n", "1 3"}}, options);
    options = {};
    options.time_column = "none";
    check_readings({{"time,a\n0,5\n1,6\n", "0 1 | 5 6"}}, options);
    options.time_column = "b";
    check_readings({{"a,b\n5,0\n6,0.5\n", "5 6 @ 2"}}, options);
}

TEST_CASE("REW exports and Xilinx files are checked against what they state", "[text]") {
    const std::string rew = "* Impulse Response data saved by REW\n2 // Response length\n1,25E-4 // Sample interval\n";
    const std::string coe = "; note\nRadix = 16;\nCoefficient_Width = 10;\nCoefData = ";
    check_readings({{rew + "* Data start\n0,5\n-1E-1\n", "0.5 -0.1 @ 8000"},
                    {coe + "1ff,\n200, 3FF; the end", "511 -512 -1"},
                    {"memory_initialization_radix=2; memory_initialization_vector=011 110\n;", "3 -2"}});
    check_refusals({{rew + "* Data start\n0,5\n", "announces 2 samples"},
                    {rew + "0,5\n", "Data start"},
                    {coe + "1ff,\n400;", "line 5, column 1"},
                    {coe + "1;\n2;", "line 5"},
                    {"CoefData = 1;", "Radix"}});
}

} // namespace
} // namespace text_test
