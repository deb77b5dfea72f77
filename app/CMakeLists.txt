file(GLOB app_sources CONFIGURE_DEPENDS
     link_choice.cpp run_options.cpp board/*.cpp cli/*.cpp files/*.cpp grading/*.cpp judging/*.cpp links/*.cpp
     session/*.cpp toolchain/*.cpp window/*.cpp window/*.h window/*/*.cpp window/*/*.h)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    file(GLOB system_sources CONFIGURE_DEPENDS links/linux/*.cpp links/unix/*.cpp)
elseif(WIN32)
    file(GLOB system_sources CONFIGURE_DEPENDS links/windows/*.cpp links/portable/no_ptys.cpp)
    # windows.h makes macros of common words.
    set_source_files_properties(${system_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
    file(GLOB system_sources CONFIGURE_DEPENDS links/portable/*.cpp links/unix/*.cpp)
endif()
# The kernel's terminal headers clash with the C library's, so these files are compiled alone.
set_source_files_properties(links/linux/terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(serialglow_app STATIC ${app_sources} ${system_sources})
use_moc(serialglow_app)
target_link_libraries(serialglow_app PUBLIC serialglow_widgets Qt6::Network)
if(TARGET Qt6::SerialPort)
    target_sources(serialglow_app PRIVATE links/serial/serial_port.cpp)
    target_link_libraries(serialglow_app PUBLIC Qt6::SerialPort)
else()
    message(STATUS "Without Qt SerialPort: this build cannot reach a real board")
    target_sources(serialglow_app PRIVATE links/serial/none.cpp)
endif()

# Found by pattern, so that a new display's demo and help page need no line here.
set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB demos CONFIGURE_DEPENDS ${resources}/demos/*.scenario)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(serialglow_app built_in PREFIX / BASE ${resources} FILES ${demos} ${resources}/serialglow.png
                 ${resources}/report.css)
qt_add_resources(serialglow_app help PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${pages})

# Installed files are found from the program's own folder, so an installation can be moved.
set(helper_dir ${CMAKE_INSTALL_LIBEXECDIR}/serialglow)
file(RELATIVE_PATH helper_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/serialglow)
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/serialglow)
if(WIN32)
    set(data_from_bin examples)
endif()
target_compile_definitions(serialglow_app PRIVATE
    SERIALGLOW_VERSION="${PROJECT_VERSION}"
    SERIALGLOW_HELPER_DIR="${helper_from_bin}"
    SERIALGLOW_DATA_DIR="${data_from_bin}")

if(SERIALGLOW_AUDIO)
    find_package(Qt6 QUIET COMPONENTS Multimedia)
endif()
if(SERIALGLOW_AUDIO AND TARGET Qt6::Multimedia)
    target_sources(serialglow_app PRIVATE window/sound/tone/multimedia.cpp)
    target_link_libraries(serialglow_app PRIVATE Qt6::Multimedia)
else()
    message(STATUS "Without Qt Multimedia: the buzzer uses the system beep")
    target_sources(serialglow_app PRIVATE window/sound/tone/none.cpp)
endif()

add_executable(serialglow main.cpp)
target_link_libraries(serialglow PRIVATE serialglow_app)
set_target_properties(serialglow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS serialglow)
# ./run builds only this target, and must leave all that can be run or installed.
if(TARGET example_firmware)
    add_dependencies(serialglow example_firmware)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_library(serialglow-parity MODULE links/linux/parity_shim.c)
    target_compile_definitions(serialglow-parity PRIVATE _GNU_SOURCE)
    target_link_libraries(serialglow-parity PRIVATE ${CMAKE_DL_LIBS})
    # It is loaded into other people's programs, which have no sanitizer's runtime.
    target_compile_options(serialglow-parity PRIVATE -fno-sanitize=all)
    target_link_options(serialglow-parity PRIVATE -fno-sanitize=all)
    set_target_properties(serialglow-parity PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    add_dependencies(serialglow serialglow-parity)
    install(TARGETS serialglow-parity DESTINATION ${helper_dir})
endif()

if(WIN32)
    include(${resources}/windows/programs.cmake)
endif()
