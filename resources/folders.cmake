# Makes a target for each folder in folders.txt. core/base becomes core_base, and app/window becomes app_window.

set(folder_table ${CMAKE_CURRENT_LIST_DIR}/folders.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder_table})

# Source files in a subfolder with one of these names are for other operating systems.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(other_systems "windows|not_linux|other_unix")
elseif(WIN32)
    set(other_systems "linux|unix|other_unix")
else()
    set(other_systems "linux|windows")
endif()

# Sets `result` to the files under `folder` that match one of the further arguments, by their paths from the
# current folder. They are found by pattern, so that a new file needs no line in a CMake file.
function(find_sources result folder)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/${folder}/)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
    list(FILTER sources EXCLUDE REGEX "/(${other_systems})/")
    set(${result} ${sources} PARENT_SCOPE)
endfunction()

# add_folder_targets(TOP TYPE RESULT [EXCLUDED_SOURCE]...)   TOP is core or app, and TYPE a kind of library.
function(add_folder_targets top type result)
    file(STRINGS ${folder_table} rows REGEX "^${top}/")
    set(targets)
    foreach(row ${rows})
        string(REGEX MATCHALL "${top}/[a-z0-9_]+" folders "${row}")
        list(TRANSFORM folders REPLACE "/" "_" OUTPUT_VARIABLE used)
        list(GET folders 0 folder)
        list(GET used 0 target)
        if(NOT TARGET ${target})
            find_sources(sources ${folder} *.cpp *.h)
            if(ARGN)
                list(REMOVE_ITEM sources ${ARGN})
            endif()
            add_library(${target} ${type} ${sources})
            list(APPEND targets ${target})
        endif()
        list(REMOVE_ITEM used ${target})
        target_link_libraries(${target} PUBLIC ${used})
    endforeach()
    set(${result} ${targets} PARENT_SCOPE)
endfunction()

# For code whose speed no user notices. -Og compiles much faster than -O2, which shortens the first ./run.
function(optimise_lightly)
    if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O2")
        foreach(target ${ARGN})
            target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
        endforeach()
    endif()
endfunction()
