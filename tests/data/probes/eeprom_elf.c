/* EEMEM data comes from the ELF.
 * avr-gcc -mmcu=atmega32 -Os -o eeprom_elf.elf eeprom_elf.c && serialglow test eeprom_elf.scenario --firmware
 * eeprom_elf.elf */
#include "probe.h"
uint8_t e EEMEM = 42;
int main(void) {
    long v = 0;
    v = eeprom_read_byte(&e);
    report(v, 42, 42);
}
