// faltung: the FFT and convolution. This header includes all the others.
#pragma once

#include "block.hpp"
#include "convolution_plan.hpp"
#include "convolve.hpp"
#include "correlate.hpp"
#include "fft.hpp"
#include "fft_plan.hpp"
#include "fftn.hpp"
#include "fftn_plan.hpp"
#include "frequencies.hpp"
#include "isa.hpp"
#include "options.hpp"
#include "reference.hpp"
#include "version.hpp"
#include "workspace.hpp"
