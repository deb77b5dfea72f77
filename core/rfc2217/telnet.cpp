#include "core/rfc2217/telnet.h"

#include <utility>

namespace serialglow::telnet {
namespace {

enum Command : std::uint8_t { Se = 240, Brk = 243, Sb = 250, Will, Wont, Do, Dont, Iac };

constexpr std::uint8_t binaryOption = 0;
constexpr std::uint8_t suppressGoAheadOption = 3;

} // namespace

/// The COM port option is left for the client to offer: pyserial, if it is asked first, never answers.
Bytes Server::greet() {
    ours_.asked[binaryOption] = theirs_.asked[binaryOption] = true;
    return {Iac, Will, binaryOption, Iac, Do, binaryOption};
}

Server::Found Server::take(std::uint8_t byte, Bytes& answers) {
    switch (state_) {
    case State::Data:
        state_ = byte == Iac ? State::Command : State::Data;
        return byte == Iac ? Found::Nothing : Found::Data;
    case State::Command:
        return takeCommand(byte);
    case State::Option:
        state_ = State::Data;
        negotiate(byte, answers);
        return Found::OtherCommand;
    case State::Parameters:
        if (byte == Iac)
            state_ = State::CommandInParameters;
        else
            addParameter(byte);
        return Found::Nothing;
    case State::CommandInParameters:
        break;
    }
    if (byte == Iac) {
        addParameter(byte);
        return Found::Nothing;
    }
    if (byte != Se || subnegotiation_.empty())
        throw Violation("a subnegotiation was broken off by FF " + hexText(byte));
    state_ = State::Data;
    return Found::Subnegotiation;
}

Server::Found Server::takeCommand(std::uint8_t byte) {
    if (byte <= Se)
        throw Violation("FF " + hexText(byte) +
                        " is not a command here, and the byte FF must be sent twice. A host that sends raw "
                        "bytes needs --listen");
    verb_ = byte;
    subnegotiation_.clear();
    if (byte >= Sb && byte != Iac) {
        state_ = byte == Sb ? State::Parameters : State::Option;
        return Found::Nothing;
    }
    state_ = State::Data;
    if (byte == Iac)
        return Found::Data;
    return byte == Brk ? Found::Break : Found::OtherCommand;
}

void Server::addParameter(std::uint8_t byte) {
    if (subnegotiation_.size() == 1024)
        throw Violation("a subnegotiation is longer than the limit of 1024 bytes");
    subnegotiation_.push_back(byte);
    state_ = State::Parameters;
}

/// Only a change is answered, and never an answer, so that no two ends can go on for ever.
void Server::negotiate(std::uint8_t option, Bytes& answers) {
    if (++negotiations_ > 1000)
        throw Violation("it negotiated options more than the limit of 1000 times");
    const bool isOurs = verb_ == Do || verb_ == Dont;
    const bool isWanted = verb_ == Do || verb_ == Will;
    Options& options = isOurs ? ours_ : theirs_;
    const bool isAnswer = options.asked[option];
    options.asked[option] = false;
    if (options.on[option] == isWanted)
        return;
    const bool on =
        isWanted && (option == binaryOption || option == suppressGoAheadOption || option == comPortOption);
    options.on[option] = on;
    if (!isAnswer)
        answers.insert(answers.end(), {Iac, isOurs ? (on ? Will : Wont) : (on ? Do : Dont), option});
}

void appendData(Bytes& stream, std::span<const std::uint8_t> data) {
    for (const std::uint8_t byte : data) {
        if (byte == Iac)
            stream.push_back(byte);
        stream.push_back(byte);
    }
}

void appendSubnegotiation(Bytes& stream, std::span<const std::uint8_t> optionAndParameters) {
    stream.push_back(Iac);
    stream.push_back(Sb);
    appendData(stream, optionAndParameters);
    stream.push_back(Iac);
    stream.push_back(Se);
}

} // namespace serialglow::telnet
