#include "mat.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"

#include <dlfcn.h>
#include <matio.h>

#include <cmath>
#include <cstdint>

namespace cli {
namespace {

constexpr std::uint64_t best_compression = 1032; // Of deflate.

/// matio brings HDF5 and a web client with it, whose loading would triple the start-up time of every command. So it is
/// loaded for a .mat file alone.
class Matio {
    void* library_ = ::dlopen(FALTUNG_MATIO_LIBRARY, RTLD_NOW | RTLD_LOCAL);

    template <class Function>
    Function* find(const char* name) const {
        void* const function = library_ == nullptr ? nullptr : ::dlsym(library_, name);
        if (function == nullptr) fail("a .mat file needs matio, but {}", ::dlerror());
        return reinterpret_cast<Function*>(function);
    }

public:
    decltype(&Mat_LogInitFunc) set_log = find<decltype(Mat_LogInitFunc)>("Mat_LogInitFunc");
    decltype(&Mat_Open) open = find<decltype(Mat_Open)>("Mat_Open");
    decltype(&Mat_Close) close = find<decltype(Mat_Close)>("Mat_Close");
    decltype(&Mat_VarReadNextInfo) next = find<decltype(Mat_VarReadNextInfo)>("Mat_VarReadNextInfo");
    decltype(&Mat_VarReadDataAll) read = find<decltype(Mat_VarReadDataAll)>("Mat_VarReadDataAll");
    decltype(&Mat_VarFree) release = find<decltype(Mat_VarFree)>("Mat_VarFree");
};

/// matio reports damage to a callback that takes no context, so it goes among the remarks.
constexpr std::string_view complaint = "matio: ";

void keep_complaint(int level, char* message) {
    if (level == MATIO_LOG_LEVEL_ERROR || level == MATIO_LOG_LEVEL_CRITICAL)
        add_remark(std::string(complaint) + message);
}

void check_complaints() {
    for (std::string& remark : take_remarks()) {
        if (remark.starts_with(complaint))
            fail("it is damaged, or a header claims what the file does not hold ({})", remark);
        add_remark(std::move(remark));
    }
}

template <class Number>
Array array_of(const matvar_t& variable, const std::string& name, std::size_t count) {
    if (variable.data == nullptr || variable.nbytes != count * sizeof(Number))
        fail("the values of {} cannot be read", excerpt(name));
    Array array{name, variable.dims[0], std::vector<double>(count)};
    const std::size_t columns = count / array.rows;
    for (std::size_t i = 0; i < count; ++i) {
        const auto value = static_cast<double>(static_cast<const Number*>(variable.data)[i]);
        if (!std::isfinite(value)) fail("{}, element {}: the value is not a finite number", excerpt(name), i + 1);
        array.values[i % array.rows * columns + i / array.rows] = value;
    }
    return array;
}

using Converter = Array (*)(const matvar_t&, const std::string&, std::size_t);

Converter converter_for(const matvar_t& variable) {
    if (variable.isComplex != 0 || variable.rank != 2 || variable.dims == nullptr) return nullptr;
    switch (variable.class_type) {
    case MAT_C_DOUBLE: return array_of<double>;
    case MAT_C_SINGLE: return array_of<float>;
    case MAT_C_INT8: return array_of<std::int8_t>;
    case MAT_C_UINT8: return array_of<std::uint8_t>;
    case MAT_C_INT16: return array_of<std::int16_t>;
    case MAT_C_UINT16: return array_of<std::uint16_t>;
    case MAT_C_INT32: return array_of<std::int32_t>;
    case MAT_C_UINT32: return array_of<std::uint32_t>;
    case MAT_C_INT64: return array_of<std::int64_t>;
    case MAT_C_UINT64: return array_of<std::uint64_t>;
    default: return nullptr;
    }
}

/// Why a variable is not read.
const char* kind_of_unread(const matvar_t& variable) {
    if (variable.isComplex != 0) return "complex";
    if (variable.class_type == MAT_C_STRUCT) return "a struct";
    if (variable.class_type == MAT_C_CELL) return "a cell array";
    if (variable.class_type == MAT_C_SPARSE) return "sparse";
    if (variable.rank > 2) return "of more than two dimensions";
    return converter_for(variable) != nullptr ? "empty" : "an object";
}

} // namespace

Variables read_mat(const Descriptor& file) {
    check_mat_sizes(file);
    const Matio matio;
    matio.set_log("faltung", keep_complaint);
    const std::string path = fmt::format("/dev/fd/{}", file.fd());
    const std::unique_ptr<mat_t, decltype(matio.close)> mat(matio.open(path.c_str(), MAT_ACC_RDONLY), matio.close);
    check_complaints();
    if (!mat) fail("it is no .mat file that matio can read");

    Variables variables;
    std::uint64_t room = std::min<std::uint64_t>(limits::array_values, file.size().value_or(0) * best_compression);
    while (const std::unique_ptr<matvar_t, decltype(matio.release)> variable{matio.next(mat.get()), matio.release}) {
        check_complaints();
        const std::string label = printable(variable->name != nullptr ? variable->name : "");
        const Converter convert = converter_for(*variable);
        if (label.empty() || variable->class_type == MAT_C_CHAR) continue;
        if (convert == nullptr || variable->dims[0] == 0 || variable->dims[1] == 0) {
            double count = 1;
            for (int axis = 0; axis < variable->rank && variable->dims != nullptr; ++axis)
                count *= static_cast<double>(variable->dims[axis]);
            variables.longest_unread = std::max(variables.longest_unread, count);
            if (variables.unread.size() < 200)
                variables.unread += fmt::format("{}{} is {}", variables.unread.empty() ? "" : ", ", excerpt(label),
                                                kind_of_unread(*variable));
            continue;
        }
        if (variable->dims[0] > room / variable->dims[1])
            fail("the header of {} claims {} by {} values, which is over the limit or more than the file holds",
                 excerpt(label), variable->dims[0], variable->dims[1]);
        const std::size_t count = variable->dims[0] * variable->dims[1];
        room -= count;
        if (matio.read(mat.get(), variable.get()) != 0)
            fail("the header of {} claims {} values, which cannot be read", excerpt(label), count);
        check_complaints();
        variables.arrays.push_back(convert(*variable, label, count));
    }
    check_complaints();
    return variables;
}

} // namespace cli
