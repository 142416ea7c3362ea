// Gives back the macros that push_macros.hpp set aside.

#pragma pop_macro("Complex")
#pragma pop_macro("slots")
#pragma pop_macro("small")
#pragma pop_macro("max")
#pragma pop_macro("min")
