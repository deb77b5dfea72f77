; The course's alarm clock as many students write it: a register for each digit, and all the work in a handler that
; runs four times a second. A comment that begins with "Free:" says why a change to its line can leave it right.

.include "m32def.inc"

.def tens = r16
.def ones = r17
.def temp = r18
.def step = r19                         ; From 0: power-on, the five fields, on or off, running
.def quarter = r20
.def lamps = r21

.dseg
time:   .byte 6                         ; Free: more room does no harm.
alarm:  .byte 6                         ; Free: the same.

.cseg
.org 0                                  ; Free: the chip runs through the empty word before it.
        rjmp start
.org OC1Aaddr
        rjmp tick

start:  ldi temp, high(RAMEND)
        out SPH, temp
        ldi temp, low(RAMEND)           ; Free: the stack may begin lower.
        out SPL, temp                   ; Free: the same.
        ldi YL, low(time)               ; Free: the RAM and the registers start at zero here.
        ldi YH, high(time)              ; Free: the same.
        clr temp                        ; Free: the same.
clear:  st Y+, temp                     ; Free: the same.
        cpi YL, low(time + 12)          ; Free: the same.
        brne clear                      ; Free: the same.
        clr step                        ; Free: the same.
        clr quarter                     ; Free: the same.
        ldi lamps, 0b0110               ; Free: the colons earn no points, and the alarm may start on.
        ldi temp, 35                    ; Free: 34 and 36 are within the receiver's tolerance.
        out UBRRL, temp
        sbi UCSRB, TXEN
        ldi temp, high(10800)           ; Free: one count more or less is 8 s a day.
        out OCR1AH, temp
        ldi temp, low(10800)            ; Free: a few counts more or less are under 130 s a day.
        out OCR1AL, temp
        ldi temp, (1 << WGM12) | (1 << CS12)
        out TCCR1B, temp
        ldi temp, 1 << OCIE1A
        out TIMSK, temp
        sei
idle:   rjmp idle

tick:   rcall readKeys
        inc quarter
        cpi quarter, 4
        brlo draw
        clr quarter
        cpi step, 7                     ; Free: the time may run on at the other steps.
        brlo draw                       ; Free: the same.
        rcall advance
draw:   rcall show
        reti

advance:
        ldi YL, low(time + 4)
        rcall countTo60
        brne compare
        ldi YL, low(time + 2)
        rcall countTo60
        brne newMinute
        ldi YL, low(time)
        rcall countTo24
newMinute:
        ldi YL, low(time)
nextDigit:
        ldd temp, Y+6
        ld ones, Y+
        cp temp, ones
        brne compare
        cpi YL, low(time + 4)           ; Free: the next digit is 0 in both.
        brne nextDigit
        sbrc lamps, 0
        sbr lamps, 0b1000               ; Free: ALARM is on already.
compare:
        ret

; These count the two digits at Y. Z is set if they have gone back to 00.
countTo60:
        rcall count
        cpi tens, 6
        brne store
        rjmp wrap
countTo24:
        rcall count
        cpi tens, 2
        brne store
        cpi ones, 4
        brne store
wrap:   clr tens
        clr ones
store:  st Y, tens
        std Y+1, ones
        ret
count:  ld tens, Y
        ldd ones, Y+1
        inc ones
        cpi ones, 10
        brlo counted
        clr ones
        inc tens
counted:
        ret

readKeys:
        in temp, PINA
        cpi temp, 0xFF
        breq counted
        sbrc lamps, 3
        rjmp silence                    ; Free: switching the alarm off could not stop it, but see `silence`.
        sbrs temp, 1
        rjmp nextStep
        cpi step, 6                     ; Free: the alarm may be switched at the last step.
        breq toggle
        brsh counted                    ; Free: at the last step SW0 may count what is not used.
        tst step                        ; Free: at power-on SW0 may count what is not used.
        breq counted                    ; Free: the same.
        mov YL, step
        lsl YL
        subi YL, low(2 - time)
        cpi step, 1
        breq countTo24
        cpi step, 4
        breq countTo24
        rjmp countTo60
toggle: ldi temp, 1
        eor lamps, temp
        ret                             ; Free: the buzzer is off here already.
silence:
        cbr lamps, 0b1000               ; Free: the press that stops the buzzer may switch the alarm off too.
        ret                             ; Free: the press that stops the buzzer may act too.
nextStep:
        inc step
        cpi step, 8                     ; Free: the menu may end, or have a step that does nothing.
        brne counted
        ldi step, 1                     ; Free: the menu may go round to another step.
        ret                             ; Free: an extra frame does no harm.

show:   ldi temp, 0x80                  ; Free: whole frames need no start, and 81 starts one too.
        rcall send                      ; Free: the same.
        ldi YL, low(time)
        cpi step, 4                     ; Free: a wrong view is caught unless it is for on or off.
        brlo sendDigits
        cpi step, 7                     ; Free: on or off may show the time or the alarm.
        brsh sendDigits
        ldi YL, low(alarm)
sendDigits:
        ldi tens, 6
sendDigit:
        ld ones, Y+
        ldi ZL, low(2 * shapes)
        ldi ZH, high(2 * shapes)
        add ZL, ones
        lpm temp, Z
        rcall send
        dec tens
        brne sendDigit
        mov temp, lamps
send:   sbis UCSRA, UDRE
        rjmp send
        out UDR, temp
        ret

.org 0x100                              ; Free: the table may lie anywhere in its page.
shapes: .db 0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F
