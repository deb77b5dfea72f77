/* TCNT0 = 256-108 in the overflow ISR at /1024 is exactly 100 Hz: 1000 in 10 s of Timer1.
 * avr-gcc -mmcu=atmega32 -Os -o t0_reload.elf t0_reload.c && serialglow test t0_reload.scenario --firmware
 * t0_reload.elf */
#include "probe.h"
static volatile uint8_t s;
ISR(TIMER1_COMPA_vect) {
    s++;
}
ISR(TIMER0_OVF_vect) {
    TCNT0 = 148;
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 10799;
    TCCR1B = 1 << WGM12 | 5;
    TCCR0 = 5;
    TCNT0 = 148;
    TIMSK = 1 << TOIE0 | 1 << OCIE1A;
    sei();
    while (s < 10) {
    }
    v = n;
    report(v, 999, 1001);
}
