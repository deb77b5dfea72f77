/* An interrupt costs 4 (entry) + 3 (JMP) + 4 (RETI) cycles.
 * avr-gcc -mmcu=atmega32 -Os -o interrupt_cycles.elf interrupt_cycles.c && serialglow test
 * interrupt_cycles.scenario --firmware interrupt_cycles.elf */
#include "probe.h"
EMPTY_INTERRUPT(TIMER0_OVF_vect)
int main(void) {
    long v = 0;
    TCCR0 = 1;
    TIMSK = 1 << TOIE0;
    _delay_us(100);
    TCCR0 = 0;
    TCCR1B = 1;
    uint16_t a = TCNT1;
    asm volatile("sei\n nop\n nop\n nop\n nop\n cli");
    uint16_t b = TCNT1;
    asm volatile("sei\n nop\n nop\n nop\n nop\n cli");
    uint16_t c = TCNT1;
    v = (b - a) - (c - b);
    report(v, 11, 11);
}
