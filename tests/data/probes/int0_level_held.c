/* A low level fires for as long as it is held.
 * avr-gcc -mmcu=atmega32 -Os -o int0_level_held.elf int0_level_held.c && serialglow test
 * int0_level_held.scenario --firmware int0_level_held.elf */
#include "probe.h"
ISR(INT0_vect) {
    if (n < 1000)
        n++;
}
int main(void) {
    long v = 0;
    GICR = 1 << INT0;
    sei();
    _delay_ms(300);
    v = n > 100;
    report(v, 1, 1);
}
