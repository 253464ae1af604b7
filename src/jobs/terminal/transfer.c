/* The commands that send and receive files, and the one that releases the port. */
#include "jobs/terminal/file_prompt.h"
#include "jobs/terminal/terminal_job.h"

#include <string.h>

/* Menus. */

enum { FIELD_PATH, FIELD_PROTOCOL };

static bool start(struct terminal_job *job, struct menu *menu, bool is_receiving)
{
    const enum file_protocol protocol =
        (is_receiving ? PROTOCOL_XMODEM : PROTOCOL_RAW) + menu_chosen(&menu->fields[FIELD_PROTOCOL]);
    char path[PATH_MAX];
    char error[LINK_MESSAGE_SIZE];
    file_prompt_path(menu->fields[FIELD_PATH].value, path);
    if (!job->link || (!path[0] && !is_receiving))
        return true;
    if (is_receiving && protocol == PROTOCOL_XMODEM && !path[0])
        return menu_refuse(menu, FIELD_PATH, "XMODEM carries no name; give that of a new file");
    if (protocol == PROTOCOL_RAW ? !link_send_file(job->link, path, error)
                                 : !link_start_transfer(job->link, protocol, is_receiving, path, error))
        return menu_refuse(menu, FIELD_PATH, "%s", error);
    *(is_receiving ? &job->receive_protocol : &job->setup.shared->protocol) = protocol;
    if (protocol == PROTOCOL_RAW)
        return true;
    transcript_break_line(job->terminal); /* or the next prompt would overwrite the host's header */
    JOB_NOTICE(job, "%s", "");            /* any notice would hide the progress */
    return true;
}

static bool accept_send(void *job, struct menu *menu)
{
    return start(job, menu, false);
}

static bool accept_receive(void *job, struct menu *menu)
{
    return start(job, menu, true);
}

void transfer_open_send_menu(void *context)
{
    struct terminal_job *job = context;
    struct menu *menu = terminal_menu(job->terminal);
    const enum file_protocol protocol =
        job->host_awaits_zmodem ? PROTOCOL_ZMODEM : job->setup.shared->protocol;
    job->host_awaits_zmodem = false;
    menu_open(menu, "Send a file", accept_send, job);
    file_prompt_add(menu, "File", "", PROMPT_FILE);
    menu_add(menu, "Protocol", file_protocol_names[protocol])->choices = file_protocol_names;
}

void transfer_open_receive_menu(void *context)
{
    struct terminal_job *job = context;
    struct menu *menu = terminal_menu(job->terminal);
    const enum file_protocol protocol =
        job->receive_protocol == PROTOCOL_RAW ? PROTOCOL_ZMODEM : job->receive_protocol;
    menu_open(menu, "Receive files", accept_receive, job);
    file_prompt_add(menu, "Into", "", PROMPT_DIRECTORY)->when_empty =
        "this directory; xmodem needs a file name";
    menu_add(menu, "Protocol", file_protocol_names[protocol])->choices =
        &file_protocol_names[PROTOCOL_XMODEM];
}

/* Keys. */

void transfer_stop(void *context)
{
    struct terminal_job *job = context;
    if (job->link && link_is_sending(job->link))
        link_cancel_sending(job->link);
    else
        JOB_NOTICE(job, "Nothing is waiting to be sent");
}

void transfer_switch_port(void *context)
{
    struct terminal_job *job = context;
    char error[LINK_MESSAGE_SIZE] = "The host has gone";
    if (job->link && link_is_released(job->link)) {
        link_take_back(job->link);
        JOB_NOTICE(job, "Taking the port back, as soon as it is free");
    } else if (job->link && link_release(job->link, error)) {
        JOB_NOTICE(job, "The port is released; %s takes it back", terminal_job_key_name(job, 'O').text);
    } else {
        JOB_NOTICE(job, "%s", error);
    }
}

/* ZMODEM's hex header: ZDLE, "B" and the frame type, of which 00 (ZRQINIT) offers and 01 (ZRINIT) asks. */
void transfer_watch_host(struct terminal_job *job, const uint8_t *bytes, size_t length)
{
    static const uint8_t header[] = {0x18, 'B', '0'};
    const uint8_t *const end = bytes + length;
    for (; bytes < end; bytes++) {
        if (job->header_length == 0 && !(bytes = memchr(bytes, header[0], (size_t)(end - bytes))))
            return;
        if (job->header_length < sizeof header && *bytes == header[job->header_length]) {
            job->header_length++;
            continue;
        }
        if (job->header_length == sizeof header && *bytes == '0') {
            job->receive_protocol = PROTOCOL_ZMODEM;
            JOB_NOTICE(job, "The host offers a file by ZMODEM; %s receives it",
                       terminal_job_key_name(job, 'V').text);
        } else if (job->header_length == sizeof header && *bytes == '1') {
            job->host_awaits_zmodem = true;
            JOB_NOTICE(job, "The host waits for a file by ZMODEM; %s sends one",
                       terminal_job_key_name(job, 'F').text);
        }
        job->header_length = *bytes == header[0];
    }
}
