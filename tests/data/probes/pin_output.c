/* PIN reads back an output.
 * avr-gcc -mmcu=atmega32 -Os -o pin_output.elf pin_output.c && serialglow test pin_output.scenario --firmware
 * pin_output.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    DDRB = 0xFF;
    PORTB = 0x5A;
    _delay_us(1);
    v = PINB;
    report(v, 90, 90);
}
