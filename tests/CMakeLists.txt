find_package(Qt6 REQUIRED COMPONENTS Test)

# One program for each folder: its suites then share one parse of Qt's headers, and one link.
function(add_suites folder library)
    file(GLOB suites CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    if(WIN32)
        list(FILTER suites EXCLUDE REGEX simavr_test) # Debian has no libsimavr for MinGW.
    endif()
    add_executable(${folder}_tests ${suites} ${ARGN} support/main.cpp)
    use_moc(${folder}_tests)
    set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
    target_link_libraries(${folder}_tests PRIVATE ${library} Qt6::Test)
    target_compile_definitions(${folder}_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # Beside serialglow, where the example firmware is found.
    set_target_properties(${folder}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    foreach(suite ${suites})
        cmake_path(GET suite STEM name)
        add_test(NAME ${folder}/${name} COMMAND ${folder}_tests ${name})
    endforeach()
endfunction()
add_suites(core SerialGlow::core)
add_suites(avr SerialGlow::core)
if(WIN32)
    add_subdirectory(windows)
    return()
endif()

# A second opinion on the CPU, and the benchmark's baseline. It is under the GPL, and no part of the product.
find_path(SIMAVR_INCLUDE_DIR sim_avr.h PATH_SUFFIXES simavr REQUIRED)
find_library(SIMAVR_LIBRARY simavr REQUIRED)
add_library(simavr INTERFACE)
target_include_directories(simavr SYSTEM INTERFACE ${SIMAVR_INCLUDE_DIR})
target_link_libraries(simavr INTERFACE ${SIMAVR_LIBRARY})
target_link_libraries(avr_tests PRIVATE simavr)

add_suites(widgets serialglow_widgets)
add_test(NAME widgets/repaint_test/scaled COMMAND widgets_tests repaint_test)
add_suites(app serialglow_app)
add_suites(window serialglow_app window/window_driver.cpp window/window_suite.h)
file(GLOB screens CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} window/screens/*.json)
foreach(screen ${screens})
    cmake_path(GET screen STEM size)
    # By a relative path, as Qt would split one with a colon in it.
    add_test(NAME window/layout_test/${size}
        COMMAND window_tests layout_test -platform offscreen:configfile=${screen}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endforeach()
add_test(NAME window/shell_test/x11 COMMAND xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24 -nolisten tcp"
    $<TARGET_FILE:window_tests> shell_test aTextBoxKeepsOnlyTheKeysThatAreNotTheWindows -platform xcb)

file(GLOB scenario_folders CONFIGURE_DEPENDS scenarios/*)
foreach(folder ${scenario_folders})
    cmake_path(GET folder FILENAME display)
    file(GLOB scenarios CONFIGURE_DEPENDS ${folder}/*.scenario)
    add_test(NAME scenarios/${display} COMMAND serialglow test --strict ${scenarios})
endforeach()

# The system's own Python comes first: it is the one that has the packaged pyserial and pytest.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
target_compile_definitions(window_tests PRIVATE PYTHON="${PYTHON}")
file(GLOB process_tests CONFIGURE_DEPENDS process/test_*.py)
foreach(script ${process_tests} ${PROJECT_SOURCE_DIR}/resources/hosts/test_with_fixture.py)
    cmake_path(GET script STEM name)
    add_test(NAME process/${name} COMMAND ${PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${script})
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
add_library(other_systems OBJECT ../app/links/portable/no_ptys.cpp ../app/links/portable/process_support.cpp
            ../app/links/serial/none.cpp ../app/window/sound/tone/none.cpp)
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
