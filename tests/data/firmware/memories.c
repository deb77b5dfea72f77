/* Prints on a Daystar the reset flags, two bytes of EEPROM and a word of RAM that nothing initialises. It
 * then counts the first byte up. */
#include <avr/eeprom.h>
#include <avr/io.h>
#include <stdio.h>

#ifdef STORED
uint8_t stored[] EEMEM = {STORED, 0x55};
#endif
#ifdef MMCU
const char for_simavr[] __attribute__((used, section(".mmcu"))) = "\x01\x09"
                                                                  "atmega32";
#endif
static uint16_t untouched __attribute__((section(".noinit")));

int main(void) {
    char line[32];
    const uint8_t count = eeprom_read_byte((uint8_t*)0);
    sprintf(line, "\x11\x80\x12%02X %02X %02X %04X", MCUCSR, count, eeprom_read_byte((uint8_t*)1), untouched);
    eeprom_write_byte((uint8_t*)0, count + 1);
    UBRRL = 71;
    UCSRB = 1 << TXEN;
    for (const char* next = line; *next; ++next) {
        loop_until_bit_is_set(UCSRA, UDRE);
        UDR = *next;
    }
    for (;;) {
    }
}
