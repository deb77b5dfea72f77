/* Sends TEXT once. Each mistake that the tests need is a -D away. */
#define F_CPU 11059200UL
#include <avr/io.h>
#include <avr/wdt.h>
#include <util/delay.h>

#ifndef UBRR_VALUE
#define UBRR_VALUE 35
#endif
#ifndef FORMAT
#define FORMAT 0x86
#endif
#ifndef CONTROL
#define CONTROL (1 << TXEN)
#endif
#ifndef DELAY_MS
#define DELAY_MS 0
#endif
#ifndef TEXT
#define TEXT "\x80\x77\x24\x5D\x6D\x2E\x6B\x06"
#endif

int main(void) {
    /* UBRRL comes first on purpose: the rate must follow the later writes too. */
    UBRRL = UBRR_VALUE & 0xFF;
    UBRRH = UBRR_VALUE >> 8;
    UCSRC = FORMAT;
    UCSRB = CONTROL;
#ifdef DOUBLE_SPEED
    UCSRA = 1 << U2X;
#endif
#ifdef WATCHDOG
    wdt_enable(WDTO_30MS);
#endif
    _delay_ms(DELAY_MS);
    for (const char* next = TEXT; *next; ++next) {
        loop_until_bit_is_set(UCSRA, UDRE);
        UDR = *next;
    }
#ifndef RETURNS
    for (;;) {
    }
#endif
}
