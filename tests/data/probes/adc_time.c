/* The first conversion takes 25 ADC clocks.
 * avr-gcc -mmcu=atmega32 -Os -o adc_time.elf adc_time.c && serialglow test adc_time.scenario --firmware
 * adc_time.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    ADMUX = 0x40;
    TCCR1B = 3;
    ADCSRA = 0xC6;
    while (ADCSRA & 1 << ADSC) {
    }
    v = TCNT1;
    report(v, 24, 27);
}
