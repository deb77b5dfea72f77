/* Input capture on PD6 after 100 ms.
 * avr-gcc -mmcu=atmega32 -Os -o capture.elf capture.c && serialglow test capture.scenario --firmware
 * capture.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    PORTD = 1 << 6;
    TCCR1B = 5;
    while (!(TIFR & 1 << ICF1)) {
    }
    v = ICR1;
    report(v, 1078, 1082);
}
