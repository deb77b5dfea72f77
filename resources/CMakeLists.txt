find_program(AVR_GCC avr-gcc)
find_program(AVR_OBJCOPY avr-objcopy)
if(SERIALGLOW_FIRMWARE AND AVR_GCC AND AVR_OBJCOPY)
    set(example ${PROJECT_BINARY_DIR}/alarm-clock)
    add_custom_command(OUTPUT ${example}.hex ${example}.elf
        COMMAND ${AVR_GCC} -mmcu=atmega32 -std=gnu11 -Os -Wall -Wextra $<$<BOOL:${SERIALGLOW_WERROR}>:-Werror>
                -o ${example}.elf ${CMAKE_CURRENT_SOURCE_DIR}/firmware/alarm-clock.c
        COMMAND ${AVR_OBJCOPY} -O ihex -R .eeprom ${example}.elf ${example}.hex
        DEPENDS firmware/alarm-clock.c
        COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(example_firmware ALL DEPENDS ${example}.hex)
    install(FILES ${example}.hex DESTINATION ${CMAKE_INSTALL_DATADIR}/serialglow/firmware)
else()
    message(STATUS "Without gcc-avr: the example firmware is not built")
endif()
