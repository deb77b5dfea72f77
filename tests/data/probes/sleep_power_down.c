/* Power-down stops Timer1.
 * avr-gcc -mmcu=atmega32 -Os -o sleep_power_down.elf sleep_power_down.c && serialglow test
 * sleep_power_down.scenario --firmware sleep_power_down.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
ISR(INT0_vect) {
    GICR = 0;
}
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    GICR = 1 << INT0;
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sei();
    sleep_mode();
    v = n;
    report(v, 0, 0);
}
