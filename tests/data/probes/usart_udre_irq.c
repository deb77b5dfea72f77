/* UDRE interrupts until it is disabled.
 * avr-gcc -mmcu=atmega32 -Os -o usart_udre_irq.elf usart_udre_irq.c && serialglow test
 * usart_udre_irq.scenario --firmware usart_udre_irq.elf */
#include "probe.h"
ISR(USART_UDRE_vect) {
    UDR = 0x12;
    if (++n == 10)
        UCSRB &= ~(1 << UDRIE);
}
int main(void) {
    long v = 0;
    uart();
    UCSRB |= 1 << UDRIE;
    sei();
    _delay_ms(30);
    v = n;
    report(v, 10, 10);
}
