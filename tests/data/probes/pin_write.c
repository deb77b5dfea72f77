/* PINB is read-only on the ATmega32: a write toggles nothing.
 * avr-gcc -mmcu=atmega32 -Os -o pin_write.elf pin_write.c && serialglow test pin_write.scenario --firmware
 * pin_write.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    DDRB = 0xFF;
    PINB = 1;
    v = PORTB;
    report(v, 0, 0);
}
