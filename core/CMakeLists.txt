set(font_file ${PROJECT_SOURCE_DIR}/resources/lcd-font.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${font_file})
file(READ ${font_file} LCD_FONT_TEXT)
configure_file(displays/lcd_font_text.h.in generated/lcd_font_text.h @ONLY)

add_folder_targets(core OBJECT folders)
# Users get one archive.
add_library(serialglow_core STATIC)
add_library(SerialGlow::core ALIAS serialglow_core)
set_target_properties(serialglow_core PROPERTIES EXPORT_NAME core LINKER_LANGUAGE CXX)
target_compile_features(serialglow_core PUBLIC cxx_std_20)
target_include_directories(serialglow_core
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
foreach(folder ${folders})
    target_sources(serialglow_core PRIVATE $<TARGET_OBJECTS:${folder}>)
    target_include_directories(${folder} PRIVATE ${PROJECT_SOURCE_DIR})
    set_target_properties(${folder} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    # Without this, position-independent code keeps GCC from inlining one function into another.
    target_compile_options(${folder} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endforeach()
if(SERIALGLOW_SANITIZE)
    # ./check does not optimise a build with sanitizers, but its tests spend most of their time in the simulated chip.
    foreach(folder core_avr core_diagnostics)
        target_compile_options(${folder} PRIVATE $<$<CONFIG:Release>:-O1>)
    endforeach()
endif()
target_include_directories(core_displays PRIVATE include ${CMAKE_CURRENT_BINARY_DIR}/generated)

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/SerialGlow)
write_basic_package_version_file(SerialGlowConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS serialglow_core EXPORT SerialGlow)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT SerialGlow NAMESPACE SerialGlow:: FILE SerialGlowConfig.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/SerialGlowConfigVersion.cmake DESTINATION ${package_dir})
