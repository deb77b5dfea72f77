/* Clearing INTF0 at start-up (GIFR = 1<<INTF0) does not stop a level interrupt.
 * avr-gcc -mmcu=atmega32 -Os -o gifr_clear_level.elf gifr_clear_level.c && serialglow test
 * gifr_clear_level.scenario --firmware gifr_clear_level.elf */
#include "probe.h"
ISR(INT0_vect) {
    n = 1;
}
int main(void) {
    long v = 0;
    GIFR = 1 << INTF0;
    GICR = 1 << INT0;
    sei();
    _delay_ms(600);
    v = n;
    report(v, 1, 1);
}
