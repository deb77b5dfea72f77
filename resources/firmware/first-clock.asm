/* A first clock, as a student might write it: it counts seconds from 0 to 9.
   It has two mistakes on purpose. Run it, mend the lines that are named, and save. */

.def temp = r16
.def status = r17
.def seconds = r18
.def blanks = r19

        rjmp start
.org OC1Aaddr
        rjmp tick

start:  ldi temp, high(RAMEND)
        out SPH, temp
        ldi temp, low(RAMEND)
        out SPL, temp
        ldi temp, 35                    ; 19200 baud
        out UBRRL, temp
        sbi UCSRB, TXEN

.equ second = 43200                     ; 11059200 Hz / 256
        ldi temp, high(second)
        out OCR1AH, temp
        ldi temp, low(second)
        out OCR1AL, temp
        ldi temp, (1 << WGM12) | (1 << CS12)
        out TCCR1B, temp
        ldi temp, 1 << OCIE1A
        out TIMSK, temp
        sei
idle:   rjmp idle

tick:   in status, SREG
        inc seconds
        cpi seconds, 10
        brlo show
        clr seconds
show:   ldi blanks, 5
        ldi temp, 0
blank:  rcall send
        dec blanks
        brne blank
        ldi ZL, low(2 * digits)
        ldi ZH, high(2 * digits)
        add ZL, seconds
        adc ZH, temp
        lpm temp, Z
        rcall send
        ldi temp, 0                     ; No colons, no alarm.
        rcall send
        out SREG, status
        reti

send:   sbis UCSRA, UDRE
        rjmp send
        out UDR, temp
        ret

digits: .db 0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F
