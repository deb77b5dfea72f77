/* A released switch on PA0 is at 5 V.
 * avr-gcc -mmcu=atmega32 -Os -o adc_switch.elf adc_switch.c && serialglow test adc_switch.scenario --firmware
 * adc_switch.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    ADMUX = 0x40;
    ADCSRA = 0xC6;
    while (ADCSRA & 1 << ADSC) {
    }
    v = ADC;
    report(v, 1000, 1023);
}
