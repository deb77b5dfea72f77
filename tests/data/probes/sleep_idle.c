/* Idle sleep, woken by Timer1.
 * avr-gcc -mmcu=atmega32 -Os -o sleep_idle.elf sleep_idle.c && serialglow test sleep_idle.scenario --firmware
 * sleep_idle.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    TCCR2 = 7;
    sei();
    sleep_mode();
    sleep_mode();
    v = TCNT2;
    report(v, 215, 217);
}
