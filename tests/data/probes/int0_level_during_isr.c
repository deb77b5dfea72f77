/* A 100 ms press that starts while interrupts are off for 4 ms (a frame sent from an ISR) is still served.
 * avr-gcc -mmcu=atmega32 -Os -o int0_level_during_isr.elf int0_level_during_isr.c && serialglow test
 * int0_level_during_isr.scenario --firmware int0_level_during_isr.elf */
#include "probe.h"
ISR(INT0_vect) {
    n = 1;
}
int main(void) {
    long v = 0;
    GICR = 1 << INT0;
    sei();
    _delay_ms(98);
    cli();
    _delay_ms(4);
    sei();
    _delay_ms(300);
    v = n;
    report(v, 1, 1);
}
