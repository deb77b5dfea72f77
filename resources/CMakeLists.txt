find_program(AVR_GCC avr-gcc)
find_program(AVR_OBJCOPY avr-objcopy)
if(SERIALGLOW_FIRMWARE AND AVR_GCC AND AVR_OBJCOPY)
    set(example ${PROJECT_BINARY_DIR}/alarm-clock)
    # Built beside a copy of its source, under that name alone: the debugger then finds it wherever they are installed.
    add_custom_command(OUTPUT ${example}.hex ${example}.elf ${example}.c
        COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/firmware/alarm-clock.c ${example}.c
        COMMAND ${AVR_GCC} -mmcu=atmega32 -std=gnu11 -Os -Wall -Wextra $<$<BOOL:${SERIALGLOW_WERROR}>:-Werror>
                -gdwarf-2 -fdebug-prefix-map=${PROJECT_BINARY_DIR}=. -o ${example}.elf alarm-clock.c
        COMMAND ${AVR_OBJCOPY} -O ihex -R .eeprom ${example}.elf ${example}.hex
        WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
        DEPENDS firmware/alarm-clock.c
        COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(example_firmware ALL DEPENDS ${example}.hex)
    install(FILES ${example}.hex ${example}.elf ${example}.c DESTINATION ${CMAKE_INSTALL_DATADIR}/serialglow/firmware)
else()
    message(STATUS "Without gcc-avr: the example firmware is not built")
endif()
