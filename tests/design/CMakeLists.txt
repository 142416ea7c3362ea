# Filter design has no kernels of its own, so one run is enough.
file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
faltung_add_test(design_test ONCE ${sources})
