/* Every command of `lcdqa`; main.c lists them in the order of its help. */
#pragma once

#include "ui/cli/cli.h"

extern const Command command_bench;
extern const Command command_bench_flash;
extern const Command command_bench_backlight;
extern const Command command_bench_reference;
extern const Command command_bench_test;
extern const Command command_attachment;
extern const Command command_capture;
extern const Command command_console;
extern const Command command_check;
extern const Command command_cosmetic;
extern const Command command_dots;
extern const Command command_gauge, command_gauge_open, command_gauge_run, command_gauge_show,
    command_gauge_list;
extern const Command command_tray_open, command_tray_inspect, command_tray_expose,
    command_tray_take_out, command_tray_drop, command_tray_cancel, command_tray_show,
    command_tray_list;
extern const Command command_history;
extern const Command command_lot_close;
extern const Command command_lot_list;
extern const Command command_lot_dispose;
extern const Command command_lot_open;
extern const Command command_lot_resubmit;
extern const Command command_lot_void;
extern const Command command_lot_amend;
extern const Command command_lot_cancel;
extern const Command command_lot_sorted;
extern const Command command_lot_check;
extern const Command command_lot_receipt;
extern const Command command_supplier_add;
extern const Command command_supplier_list;
extern const Command command_supplier_merge;
extern const Command command_supplier_serials;
extern const Command command_plan;
extern const Command command_policy;
extern const Command command_policy_on;
extern const Command command_policy_off;
extern const Command command_policy_review;
extern const Command command_policy_approve;
extern const Command command_policy_lock;
extern const Command command_policy_qualify;
extern const Command command_policy_withdraw;
extern const Command command_switching;
extern const Command command_lot_show;
extern const Command command_parts;
extern const Command command_publish;
extern const Command command_report;
extern const Command command_request_close;
extern const Command command_request_list;
extern const Command command_request_remind;
extern const Command command_request_reply;
extern const Command command_request_show;
extern const Command command_scorecard;
extern const Command command_tag;
extern const Command command_sync;
extern const Command command_temperatures;
extern const Command command_test;
extern const Command command_timing;
extern const Command command_trend;
extern const Command command_verify;
extern const Command command_audit;
extern const Command command_backup;
extern const Command command_lot_override;
extern const Command command_user_add;
extern const Command command_user_list;
extern const Command command_user_pin;
extern const Command command_user_remove;
