; Shows 11:11:11, 22:22:22 ... a second apart, sent from a timer interrupt.
; Its four chunks lie far apart, and it never reads the replies.
.include "m32def.inc"

.org 0
    rjmp start
.org OC1Aaddr
    rjmp every_second

.org 0x100
start:
    ldi r16, high(RAMEND)
    out SPH, r16
    ldi r16, low(RAMEND)
    out SPL, r16
    ldi r16, 35
    out UBRRL, r16
    ldi r16, (1 << TXEN) | (1 << RXEN)
    out UCSRB, r16
    ldi ZH, high(2 * digits)
    ldi ZL, low(2 * digits)
    ldi r16, high(43199)        ; 11059200 / 256 - 1
    out OCR1AH, r16
    ldi r16, low(43199)
    out OCR1AL, r16
    ldi r16, 1 << OCIE1A
    out TIMSK, r16
    ldi r16, (1 << WGM12) | (1 << CS12)
    out TCCR1B, r16
    sei
idle:
    rjmp idle

every_second:
    lpm r16, Z+
    ldi r17, 6
next_digit:
    rcall send
    dec r17
    brne next_digit
    ldi r16, 0x06
    rcall send
    reti

send:
    sbis UCSRA, UDRE
    rjmp send
    out UDR, r16
    ret

.org 0x3000
digits:
    .db 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B
