/* Keeps printing PINA, PD2 and PD3, and the count of INT0 and INT1 on a Daystar, from the UDRE interrupt. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdio.h>

static volatile uint8_t interrupts;
static char line[24];
static const char* volatile next;

ISR(INT0_vect) {
    interrupts += 0x01;
}

ISR(INT1_vect) {
    interrupts += 0x10;
}

ISR(USART_UDRE_vect) {
    if (*next)
        UDR = *next++;
    else
        UCSRB &= ~(1 << UDRIE);
}

int main(void) {
    UBRRL = 71;
    UCSRB = 1 << TXEN;
    MCUCR = 1 << ISC01 | 1 << ISC11; /* Falling edges. */
    GICR = 1 << INT0 | 1 << INT1;
    sei();
    for (;;) {
        /* Pull-ups written again and again must not release a held button. */
        PORTA = 0xFF;
        PORTD = 0x0C;
        sprintf(line, "\x11\x80\x12%c=%02X D=%02X I=%02X", 'A', PINA, PIND & 0x0C, interrupts);
        next = line;
        UCSRB |= 1 << UDRIE;
        loop_until_bit_is_clear(UCSRB, UDRIE);
    }
}
