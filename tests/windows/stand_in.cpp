// The other Windows programs that SerialGlow meets. Each job is named by the first argument.
//
//   send URL BYTES      a host; BYTES are hex digits
//   later URL BYTES     the same, after a second
//   stay WORD           runs until it is ended; WORD tells it apart in a list of processes
//   child JOB...        starts another for that job, and ends
//   parent JOB...       starts another for that job, and stays
//   crash
//   hold FILE           keeps a file to itself as a spreadsheet does, until its input ends

#include <cstdio>
#include <string>
#include <vector>
#include <winsock2.h>

namespace {

using Words = std::vector<std::wstring>;

int sendTo(const std::wstring& url, const std::wstring& digits) {
    WSADATA winsock{};
    ::WSAStartup(MAKEWORD(2, 2), &winsock);
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = ::htonl(INADDR_LOOPBACK);
    address.sin_port = ::htons(static_cast<u_short>(std::stoi(url.substr(url.rfind(':') + 1))));
    const SOCKET display = ::socket(AF_INET, SOCK_STREAM, 0);
    if (::connect(display, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
        return 1;
    std::string bytes;
    for (std::size_t at = 0; at < digits.size(); at += 2)
        bytes += static_cast<char>(std::stoi(digits.substr(at, 2), nullptr, 16));
    ::send(display, bytes.data(), static_cast<int>(bytes.size()), 0);
    std::printf("sent to %ls\n", url.c_str());
    // Replies that are unread at the close would reset the connection.
    ::shutdown(display, SD_SEND);
    for (char reply = 0; ::recv(display, &reply, 1, 0) > 0;) {
    }
    return ::closesocket(display);
}

bool startAnother(const Words& words) {
    std::wstring line = L'"' + words[0] + L'"';
    for (std::size_t index = 2; index < words.size(); ++index)
        line += L" " + words[index];
    STARTUPINFOW start{.cb = sizeof start};
    PROCESS_INFORMATION started{};
    return ::CreateProcessW(nullptr, line.data(), nullptr, nullptr, FALSE, DETACHED_PROCESS, nullptr, nullptr,
                            &start, &started) != 0;
}

int hold(const std::wstring& path) {
    if (::CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0,
                      nullptr) == INVALID_HANDLE_VALUE)
        return 1;
    std::puts("held");
    std::fflush(stdout);
    return std::getchar() == EOF ? 0 : 1;
}

} // namespace

int wmain(int count, wchar_t** arguments) {
    const Words words(arguments, arguments + count);
    const std::wstring& job = words.at(1);
    if ((job == L"child" || job == L"parent") && !startAnother(words))
        return 1;
    if (job == L"later")
        ::Sleep(1000);
    if (job == L"send" || job == L"later")
        return sendTo(words.at(2), words.at(3));
    if (job == L"stay" || job == L"parent")
        ::Sleep(INFINITE);
    if (job == L"crash")
        ::RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, nullptr);
    return job == L"hold" ? hold(words.at(2)) : 0;
}
