find_package(Qt6 REQUIRED COMPONENTS Test)

# add_suites(NAME FOLDER [EXCLUDE REGEX] [SOURCES FILE...] LIBRARIES TARGET...)
# The suites under a folder share one program, so that Qt's headers are parsed once for all of them.
function(add_suites name folder)
    cmake_parse_arguments(arg "" EXCLUDE "SOURCES;LIBRARIES" ${ARGN})
    find_sources(suites tests/${folder} *_test.cpp)
    if(arg_EXCLUDE)
        list(FILTER suites EXCLUDE REGEX ${arg_EXCLUDE})
    endif()
    add_executable(${name}_tests ${suites} ${arg_SOURCES} support/main.cpp)
    use_moc(${name}_tests)
    target_link_libraries(${name}_tests PRIVATE ${arg_LIBRARIES} Qt6::Test)
    target_compile_definitions(${name}_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # Optimising a test takes longer than running it.
    target_compile_options(${name}_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    # The programs are put beside serialglow, where they find the example firmware.
    set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    foreach(suite ${suites})
        cmake_path(GET suite STEM stem)
        cmake_path(REMOVE_EXTENSION suite)
        add_test(NAME ${suite} COMMAND ${name}_tests ${stem})
    endforeach()
endfunction()

if(WIN32)
    add_suites(core core EXCLUDE simavr_test LIBRARIES SerialGlow::core) # Debian has no libsimavr for MinGW.
    add_suites(windows windows LIBRARIES app_links)
    add_subdirectory(windows)
    return()
endif()

# A second opinion on the CPU, and the benchmark's baseline. It is under the GPL, and no part of the product.
find_path(SIMAVR_INCLUDE_DIR sim_avr.h PATH_SUFFIXES simavr REQUIRED)
find_library(SIMAVR_LIBRARY simavr REQUIRED)
add_library(simavr INTERFACE)
target_include_directories(simavr SYSTEM INTERFACE ${SIMAVR_INCLUDE_DIR})
target_link_libraries(simavr INTERFACE ${SIMAVR_LIBRARY})

add_suites(core core LIBRARIES SerialGlow::core simavr)
add_suites(widgets widgets LIBRARIES serialglow_widgets)
add_test(NAME widgets/repaint_test/scaled COMMAND widgets_tests repaint_test)
add_suites(app app EXCLUDE ^app/window/ LIBRARIES app_grading)
add_suites(window app/window SOURCES app/window/window_driver.cpp app/window/window_suite.h app/window/editor_spy.h
           LIBRARIES app_window)
if(SERIALGLOW_SANITIZE MATCHES thread)
    foreach(program serialglow app_tests window_tests)
        target_sources(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/support/tsan_clone.c)
    endforeach()
endif()
file(GLOB screens CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} data/screens/*.json)
foreach(screen ${screens})
    cmake_path(GET screen STEM size)
    # By a relative path, as Qt would split one with a colon in it.
    add_test(NAME app/window/layout_test/${size}
        COMMAND window_tests layout_test -platform offscreen:configfile=${screen}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endforeach()
add_test(NAME app/window/shell_test/x11 COMMAND xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24 -nolisten tcp"
    $<TARGET_FILE:window_tests> shell_test aTextBoxKeepsOnlyTheKeysThatAreNotTheWindows -platform xcb)

file(GLOB scenario_folders CONFIGURE_DEPENDS data/scenarios/*)
foreach(folder ${scenario_folders})
    cmake_path(GET folder FILENAME display)
    file(GLOB scenarios CONFIGURE_DEPENDS ${folder}/*.scenario)
    add_test(NAME scenarios/${display} COMMAND serialglow test --strict ${scenarios})
endforeach()

# The system's own Python comes first: it is the one that has the packaged pyserial and pytest.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
target_compile_definitions(window_tests PRIVATE PYTHON="${PYTHON}")
file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py mutation/test_*.py)
foreach(script ${system_tests} ${PROJECT_SOURCE_DIR}/resources/hosts/test_with_fixture.py)
    cmake_path(GET script STEM name)
    add_test(NAME system/${name} COMMAND ${PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${script})
endforeach()

get_property(all_tests DIRECTORY PROPERTY TESTS)
set(suppressions ${CMAKE_CURRENT_SOURCE_DIR}/support)
set(environment
    SERIALGLOW=$<TARGET_FILE:serialglow>
    SERIALGLOW_SANITIZE=${SERIALGLOW_SANITIZE}
    QT_QPA_PLATFORM=offscreen
    LSAN_OPTIONS=suppressions=${suppressions}/leaks.supp:print_suppressions=0
    TSAN_OPTIONS=suppressions=${suppressions}/races.supp:die_after_fork=0)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 600 ENVIRONMENT "${environment}")
set_property(TEST widgets/repaint_test/scaled APPEND PROPERTY ENVIRONMENT QT_SCALE_FACTOR=1.5)

# Nothing else compiles these on Linux, or without clang.
file(GLOB_RECURSE other_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ../app/*.cpp)
list(FILTER other_sources INCLUDE REGEX "/(not_linux|other_unix)/")
add_library(other_systems OBJECT ${other_sources})
target_link_libraries(other_systems PRIVATE SerialGlow::core Qt6::Core)
add_executable(package_consumer package/consumer.cpp)
target_link_libraries(package_consumer PRIVATE SerialGlow::core)
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_targets OBJECT ${fuzzers})
set_target_properties(fuzz_targets PROPERTIES UNITY_BUILD OFF)
target_link_libraries(fuzz_targets PRIVATE SerialGlow::core)

if(NOT SERIALGLOW_SANITIZE)
    add_subdirectory(benchmark)
endif()
