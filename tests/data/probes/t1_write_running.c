/* TCNT1 written while running.
 * avr-gcc -mmcu=atmega32 -Os -o t1_write_running.elf t1_write_running.c && serialglow test
 * t1_write_running.scenario --firmware t1_write_running.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    TCCR1B = 5;
    _delay_ms(5);
    TCNT1 = 1000;
    _delay_ms(10);
    v = TCNT1;
    report(v, 1107, 1109);
}
