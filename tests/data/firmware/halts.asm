; Hands a frame to the USART and then comes to grief at word address 0x100, in the way that -D names.
.include "m32def.inc"

    ldi r16, high(RAMEND)
    out SPH, r16
    ldi r16, low(RAMEND)
    out SPL, r16
    ldi r16, 35
    out UBRRL, r16
    ldi r16, 1 << TXEN
    out UCSRB, r16
    ldi r16, 1 << SE
    out MCUCR, r16
    ldi r16, 0x24
    ldi r17, 6
next_digit:
    rcall send
    dec r17
    brne next_digit
    ldi r16, 0x06
    rcall send
    rjmp grief

send:
    sbis UCSRA, UDRE
    rjmp send
    out UDR, r16
    ret

.org 0x100
grief:
.ifdef UNDERFLOW
    ret
.endif
.ifdef OVERFLOW
    rcall grief
.endif
.ifdef WILD_STORE
    sts 0xF000, r16
.endif
.ifdef SLEEP_FOR_EVER
    sleep
.endif
    nop
