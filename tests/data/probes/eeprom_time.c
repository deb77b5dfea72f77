/* An EEPROM write keeps EEWE set for 8.5 ms (value in 0.1 ms).
 * avr-gcc -mmcu=atmega32 -Os -o eeprom_time.elf eeprom_time.c && serialglow test eeprom_time.scenario
 * --firmware eeprom_time.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    eeprom_write_byte(0, 1);
    while (EECR & 1 << EEWE) {
        _delay_us(100);
        v++;
    }
    report(v, 70, 100);
}
