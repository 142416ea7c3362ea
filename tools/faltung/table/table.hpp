#pragma once

#include "columns/array.hpp"
