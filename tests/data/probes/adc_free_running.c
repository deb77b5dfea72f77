/* ADATE keeps converting.
 * avr-gcc -mmcu=atmega32 -Os -o adc_free_running.elf adc_free_running.c && serialglow test
 * adc_free_running.scenario --firmware adc_free_running.elf */
#include "probe.h"
ISR(ADC_vect) {
    n++;
}
int main(void) {
    long v = 0;
    ADMUX = 0x40;
    ADCSRA = 0xEF;
    sei();
    _delay_ms(10);
    v = n;
    report(v, 60, 70);
}
