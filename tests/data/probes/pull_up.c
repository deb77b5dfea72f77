/* A pull-up reads 1.
 * avr-gcc -mmcu=atmega32 -Os -o pull_up.elf pull_up.c && serialglow test pull_up.scenario --firmware
 * pull_up.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    PORTB = 0xF0;
    _delay_us(10);
    v = PINB & 0xF0;
    report(v, 240, 240);
}
