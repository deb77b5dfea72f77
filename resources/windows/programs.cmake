# A Windows program either has a console or has none, so the same one is linked both ways. A command prompt waits
# only for the first kind, and a double click shows a console with it.
add_executable(serialglow_window WIN32 main.cpp)
target_link_libraries(serialglow_window PRIVATE app_cli app_window)
set_target_properties(serialglow_window PROPERTIES
    OUTPUT_NAME "SerialGlow Window" RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} qt_no_entrypoint ON)
add_dependencies(serialglow serialglow_window)
target_link_libraries(app_platform PRIVATE ws2_32)

enable_language(RC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/serialglow.rc.in serialglow.rc @ONLY)
foreach(program serialglow serialglow_window)
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/serialglow.rc)
endforeach()
