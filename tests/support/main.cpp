// The main function, for installations of Catch2 2.13 that have no compiled one.
#define CATCH_CONFIG_MAIN
#include "catch.hpp"
