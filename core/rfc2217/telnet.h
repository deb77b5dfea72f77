#pragma once

#include "core/base/text.h"

#include <bitset>

/// Telnet (RFC 854 and 855), as far as a serial port needs it. Data is always binary.
namespace serialglow::telnet {

constexpr std::uint8_t comPortOption = 44;

/// The other end has broken the protocol or a limit.
class Violation : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Takes a client's stream a byte at a time, and answers its negotiation of options.
class Server {
public:
    enum class Found : std::uint8_t { Nothing, Data, Break, Subnegotiation, OtherCommand };

    /// The bytes that the server sends first.
    Bytes greet();
    /// If this returns Data, the data is `byte` itself. Throws Violation.
    Found take(std::uint8_t byte, Bytes& answers);
    /// The option's code, and then its parameters.
    const Bytes& subnegotiation() const { return subnegotiation_; }
    bool hasAgreed(std::uint8_t option) const { return ours_.on[option] || theirs_.on[option]; }

private:
    enum class State : std::uint8_t { Data, Command, Option, Parameters, CommandInParameters };
    struct Options {
        std::bitset<256> on;
        std::bitset<256> asked;
    };

    Found takeCommand(std::uint8_t byte);
    void negotiate(std::uint8_t option, Bytes& answers);
    void addParameter(std::uint8_t byte);

    State state_ = State::Data;
    std::uint8_t verb_ = 0;
    Bytes subnegotiation_;
    Options ours_;
    Options theirs_;
    int negotiations_ = 0;
};

void appendData(Bytes& stream, std::span<const std::uint8_t> data);
void appendSubnegotiation(Bytes& stream, std::span<const std::uint8_t> optionAndParameters);

} // namespace serialglow::telnet
