/* Fast PWM at 25% shows on PIND5.
 * avr-gcc -mmcu=atmega32 -Os -o oc1a_pwm_pin.elf oc1a_pwm_pin.c && serialglow test oc1a_pwm_pin.scenario
 * --firmware oc1a_pwm_pin.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    DDRD = 1 << 5;
    OCR1A = 63;
    TCCR1A = 1 << COM1A1 | 1;
    TCCR1B = 1 << WGM12 | 3;
    for (int i = 0; i < 1000; i++) {
        _delay_us(97);
        v += PIND >> 5 & 1;
    }
    report(v, 230, 270);
}
