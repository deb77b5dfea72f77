/* TCNT1 written before the timer starts stays: first overflow after 100 ms.
 * avr-gcc -mmcu=atmega32 -Os -o t1_preload.elf t1_preload.c && serialglow test t1_preload.scenario --firmware
 * t1_preload.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    TCNT1 = 65536 - 1080;
    TCCR1B = 5;
    while (!(TIFR & 1 << TOV1)) {
        _delay_ms(1);
        v++;
    }
    report(v, 99, 101);
}
