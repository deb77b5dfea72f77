set(font_file ${PROJECT_SOURCE_DIR}/resources/lcd-font.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${font_file})
file(READ ${font_file} LCD_FONT_TEXT)
configure_file(lcd_font_text.h.in generated/lcd_font_text.h @ONLY)

# Found by pattern, so that a new display needs no line here.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
add_library(serialglow_core STATIC ${core_sources})
add_library(SerialGlow::core ALIAS serialglow_core)
set_target_properties(serialglow_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
# Position-independent code otherwise keeps GCC from inlining one function into the next.
target_compile_options(serialglow_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_compile_features(serialglow_core PUBLIC cxx_std_20)
target_include_directories(serialglow_core
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/SerialGlow)
write_basic_package_version_file(SerialGlowConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS serialglow_core EXPORT SerialGlow)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT SerialGlow NAMESPACE SerialGlow:: FILE SerialGlowConfig.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/SerialGlowConfigVersion.cmake DESTINATION ${package_dir})
