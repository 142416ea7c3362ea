# OpenCV is the optional peer of image_bench.
find_path(FALTUNG_opencv_INCLUDE opencv2/imgproc.hpp PATH_SUFFIXES opencv4)
faltung_find_library(opencv opencv2/imgproc.hpp opencv_imgproc opencv_core)
if(TARGET faltung::opencv)
    target_link_libraries(image_bench PRIVATE faltung::opencv)
    target_compile_definitions(image_bench PRIVATE FALTUNG_HAVE_OPENCV)
endif()
