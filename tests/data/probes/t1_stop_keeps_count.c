/* A stopped timer keeps its count.
 * avr-gcc -mmcu=atmega32 -Os -o t1_stop_keeps_count.elf t1_stop_keeps_count.c && serialglow test
 * t1_stop_keeps_count.scenario --firmware t1_stop_keeps_count.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    TCCR1B = 5;
    _delay_ms(100);
    TCCR1B = 0;
    v = TCNT1;
    report(v, 1079, 1081);
}
